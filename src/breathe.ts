/** Lets signals and worker replies through, during long work. */
export const breathe = (): Promise<void> => new Promise((done) => setImmediate(done));
