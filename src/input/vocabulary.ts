// Every word that the reader knows. Supporting another vendor or language means adding to a list.

/** A name without case, accents or punctuation: "Adj. Close" and "<ADJCLOSE>" are the same word. */
export function wordOf(name: string): string {
  return name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

const words = (list: string): string[] => list.trim().split(/\s+/).map(wordOf);
const wordSet = (list: string): ReadonlySet<string> => new Set(words(list));

/** Names of the column to test, best first. */
export const VALUE_NAMES = {
  returns: words(`
    log-returns log-return log-ret returns return ret retx rets rendite renditen rendement rendements
    rendimiento rentabilidad retorno retornos rendimento stopa-zwrotu zwrot avkastning afkast getiri
    доходность 收益率 報酬率 収益率 수익률`),
  adjusted: words(`
    adj-close adjusted-close close-adj close-adjusted adj-price adjusted-price adjusted
    cierre-ajustado clôture-ajustée cours-ajusté chiusura-aggiustata fechamento-ajustado
    bereinigter-schlusskurs adj-schluss 調整後終値 复权收盘价 수정종가`),
  close: words(`
    close close-last closing closing-price close-price schluss schlusskurs clôture fermeture cierre
    fechamento fecho chiusura zamknięcie slot slotkoers stängningskurs slutkurs lukkekurs päätöskurssi
    kapanış závěr záró закрытие κλείσιμο 收盘 收盘价 收盤 收盤價 終値 종가 penutupan إغلاق
    last last-price px-last zuletzt letzter dernier último ultima ostatnio laatste senaste viimeisin
    şimdi son terakhir lần-cuối τελευταία settle settlement
    price prices prc nav kurs preis cours prix precio preço prezzo cena koers prijs pris hinta fiyat
    cotação cotización harga цена ціна курс τιμή 价格 價格 価格 가격 السعر`),
  value: words(`
    value values obs-value wert valeur valor valore wartość waarde värde verdi arvo değer hodnota
    значение 值 値 값`),
} as const;

/** Prices that are never chosen unasked, but get log returns when they are. */
export const OTHER_PRICES = wordSet(`
  open high low bid ask mid vwap adj-open adj-high adj-low eröffnung eröffn hoch tief ouverture ouv
  plus-haut plus-bas apertura máximo mínimo abertura máxima mínima massimo minimo otwarcie najwyższy
  najniższy открытие откр 开盘 开盘价 最高价 最低价 始値 高値 安値 시가 고가 저가`);

/** In a longer name, these show that the column is not the price or return it mentions. */
export const QUALIFIERS = wordSet(`
  volume vol time date prev previous change chg diff pct percent ratio log index size qty quantity
  count id type flag factor earnings volatility std`);

/** Of columns that hold a calendar date, a moment, or a count of steps. */
export const DATE_NAMES = wordSet(`
  date dates datetime trade-date observation-date time-period caldt datum fecha data dato päivä
  päivämäärä tarih tanggal ngày дата ημερομηνία 日期 日付 日付け 年月日 날짜 일자 التاريخ วันที่`);
export const TIME_NAMES = wordSet(`
  time timestamp ts epoch unix unix-time open-time gmt-time local-time zeit uhrzeit zeitstempel heure
  temps hora tiempo ora tempo czas godzina tijd tid время 时间 時間 時刻 시간`);
export const STEP_NAMES = wordSet("t step period week quarter seconds sec minute second");
export const PERIOD_NAMES = wordSet("period week week-ending week-starting woche semaine semana");
export const YEAR_NAMES = wordSet("year yr jahr année año ano anno rok jaar år год 年 년");
export const MONTH_NAMES = wordSet("month mo monat mois mes mese miesiąc maand месяц 月 월");
export const DAY_NAMES = wordSet("day tag jour día giorno dzień dag день 日 일");
export const HOUR_NAMES = wordSet("hour hr stunde");

export const INDEX_NAMES = wordSet("index idx id row rownames no nr obs sample unnamed-0");

/** Of columns that say which series a row belongs to. Codes may be numbers. */
export const SYMBOL_NAMES = wordSet(`
  symbol symbols ticker tickers tic stock name company security instrument asset isin cusip ric pair
  code series series-id unique-id id sensor channel machine device symbole simbolo aktie wkn valeur
  walor тикер 代码 股票代码 銘柄 コード 종목`);
export const CODE_NAMES = wordSet("permno permco gvkey secid");

export const TOTAL_WORDS = wordSet(`
  total totals grand-total sum mean average avg median min max std stdev count summe gesamt mittelwert
  somme moyenne suma promedio totale soma razem totaal итого 合计 合計 합계`);

/** Words that a sentence has and a row of names does not. */
export const SENTENCE_WORDS = wordSet(`
  the of per are is was were for and with from by this these each der die das und von für mit le les
  des du et pour el los las del para con di della`);

export const UNIT_WORDS = wordSet(`
  volt volts deg deg-c deg-f degrees percent
  s ms us sec g m mm um m/s mm/s m/s2 v mv hz pa kpa bar n kg c degc rpm unit units`);

/** In lower case. */
export const MISSING_MARKERS: ReadonlySet<string> = new Set([
  ...["", ".", "..", "...", "-", "--", "---", "–", "—", "?", "na", "n/a", "n.a.", "<na>", "nan"],
  ...["-nan", "nat", "null", "\\n", "none", "nil", "missing", "nd", "n/d", "n.d.", "k.a.", "n/v"],
  ...["#n/a", "#n/a n/a", "#na", "#nv", "#n/d", "#n/b", "#н/д", "…", ":", "***"],
]);

/** Currencies written in letters. Signs such as $ and € are known from Unicode. */
export const CURRENCIES = `
  USD EUR GBP GBX JPY CHF CAD AUD NZD CNY HKD SGD INR KRW BRL MXN ZAR SEK NOK DKK PLN CZK HUF RUB TRY
  kr zł Kč Ft Fr lei TL Rs Rp руб 円 元 원`
  .trim()
  .split(/\s+/);

export const ENGLISH_MONTHS = words(`
  january february march april may june july august september october november december`);

/** Other month and weekday names come from the Unicode data in Node, for these languages. */
export const DATE_LANGUAGES = "en de fr es pt it nl pl sv da nb cs hu ro tr ru uk el id".split(" ");

/** Words inside a date that carry nothing: "1st", "1 de enero de 2024", "2024年1月31日". */
export const DATE_FILLERS = wordSet("st nd rd th of er de del г r 年 月 日 년 월 일");

/** Tried in this order on a file that is not Unicode. */
export const CODE_PAGES = [
  ...["windows-1252", "windows-1250", "windows-1251", "windows-1253", "windows-1254"],
  ...["windows-1256", "gbk", "shift_jis", "euc-kr", "big5"],
];

export const TEXT_ENDING = /\.(csv|tsv|txt)(\.gz)?$/i;
export const BINARY_ENDING = /\.(xlsx|parquet|zip)$/i;

const KNOWN_NAMES = new Set(
  [
    ...Object.values(VALUE_NAMES),
    ...[OTHER_PRICES, DATE_NAMES, TIME_NAMES, STEP_NAMES, YEAR_NAMES, SYMBOL_NAMES, CODE_NAMES],
  ].flatMap((list) => [...list]),
);

export function isKnownName(name: string): boolean {
  return KNOWN_NAMES.has(wordOf(name));
}

/** The columns that `qcc read` prints. */
export const SERIES_COLUMNS = ["series", "time", "value"];
