// The report's questions, in the order of its records, each with the command that asks it alone.

const ASKED_BY = {
  level: "report",
  cycle: "cycles",
  "size-cycle": "cycles",
  direction: "diagnose",
  volatility: "diagnose",
  asymmetry: "diagnose",
  other: "scan",
} as const;

export type ReportQuestion = keyof typeof ASKED_BY;
export type AskingCommand = (typeof ASKED_BY)[ReportQuestion];

type QuestionOf<Command> = {
  [Name in ReportQuestion]: (typeof ASKED_BY)[Name] extends Command ? Name : never;
}[ReportQuestion];

export type CycleQuestion = QuestionOf<"cycles">;
export type MemoryQuestion = QuestionOf<"diagnose">;

export const REPORT_QUESTIONS = Object.keys(ASKED_BY) as readonly ReportQuestion[];

/** Each question gets an equal share of alpha (Bonferroni). */
export const QUESTION_COUNT = REPORT_QUESTIONS.length;

export const commandFor = (question: ReportQuestion): AskingCommand => ASKED_BY[question];

function questionsOf<Command extends AskingCommand>(command: Command): QuestionOf<Command>[] {
  return REPORT_QUESTIONS.filter((name): name is QuestionOf<Command> => ASKED_BY[name] === command);
}

export const CYCLE_QUESTIONS = questionsOf("cycles");
export const MEMORY_QUESTIONS = questionsOf("diagnose");
