// The item analysis of results from another system, by the formulas that scanned sheets get.
import { t, sum } from "../../exam";
import type { ItemResult, ItemWords } from "../../formats/qti21/results";
import { groupBy } from "../../system/group-by";
import { correlation, cronbachAlpha, FEWEST_STUDENTS, mean, summaryOf } from "../stats/formulas";
import { binsOf } from "../stats/statistics";
import { warningFor } from "../stats/suspicion";
import type { AnswerableStatistics, QuestionStatistics, Statistics } from "../stats/view";
import type { Collected } from "./collect";
import { hasOptions, isAnswered, optionResults } from "./options";
import { optionText } from "./tables";

interface Scored {
  readonly item: ItemResult;
  readonly isComplete: boolean;
  readonly score: number;
  readonly share?: number;
  /** The share earned of the other items' points. */
  readonly rest?: number;
}

const against = (all: readonly Scored[], valueOf: (scored: Scored) => number | undefined): number | undefined =>
  correlation(all.filter(({ share }) => share !== undefined).map((scored) => [valueOf(scored), scored.rest]));

function answerablesOf(all: readonly Scored[], words: ItemWords | undefined): AnswerableStatistics[] {
  const rows = all.flatMap((scored) =>
    optionResults(scored.item).flatMap((row) => (hasOptions(row.response) ? { scored, ...row } : [])),
  );
  const parts = [...groupBy(rows, ({ response }) => response.id)];
  return parts.flatMap(([part, ofPart]): AnswerableStatistics | [] => {
    const responses = [...new Set(ofPart.map(({ response }) => response))];
    const keys = new Set(responses.map(({ expected }) => [...expected].sort().join()));
    if (keys.size > 1 || responses[0]?.cardinality === "ordered") return [];
    const options = [...groupBy(ofPart, ({ id }) => id)].sort(([a], [b]) =>
      a.localeCompare(b, "en", { numeric: true }),
    );
    return {
      part,
      label: parts.length > 1 ? part : "",
      select: responses[0]?.cardinality === "single" ? "one" : "many",
      students: responses.length,
      blank: responses.filter(({ given }) => given.length === 0).length,
      options: options.map(([id, ofOption], option) => {
        const choosers = new Set(ofOption.flatMap(({ scored, given }) => (given ? scored : [])));
        const discrimination = against(all, (scored) => Number(choosers.has(scored)));
        const isRight = ofOption.some(({ expected }) => expected);
        return { option, text: optionText(words, id), isRight, count: choosers.size, discrimination };
      }),
    };
  });
}

function questionOf(id: string, index: number, all: readonly Scored[], words?: ItemWords): QuestionStatistics {
  const shares = all.flatMap(({ share }) => share ?? []);
  const found = {
    id,
    number: index + 1,
    label: String(index + 1),
    text: words?.title || id,
    items: [],
    treatedAs: "printed" as const,
    students: all.length,
    difficulty: shares.length ? mean(shares) : undefined,
    discrimination: against(all, ({ share }) => share),
    parts: answerablesOf(all, words),
  };
  const keyed = found.parts.filter(({ options }) => options.some(({ isRight }) => isRight));
  const picks = keyed.map(({ part, select }) => ({ key: part, points: 1, pick: { select, count: 0, right: [] } }));
  return { ...found, warning: warningFor({ ...found, parts: keyed }, picks) };
}

export function analysisOf({ attempts, words }: Collected): Statistics {
  const byItem = groupBy(
    attempts.flatMap(({ items }) => items),
    ({ id }) => id,
  );
  // A skipped item often lacks its maximum, which another attempt or the item's file then tells.
  const usualMax = new Map(
    [...byItem].map(([id, all]) => [id, all.find(({ max }) => max !== undefined)?.max ?? words.get(id)?.max]),
  );
  const maxOf = (item: ItemResult): number => item.max ?? usualMax.get(item.id) ?? 0;

  const totals = attempts.map(({ items }) => {
    const marked = items.filter((item) => item.score !== undefined || !isAnswered(item) || !maxOf(item));
    const total = sum(marked.map(({ score }) => score ?? 0));
    const max = sum(marked.map(maxOf));
    const isComplete = marked.length === items.length;
    const scored = marked.map((item): Scored => {
      const score = item.score ?? 0;
      const points = maxOf(item);
      const share = points ? Math.min(1, Math.max(0, score / points)) : undefined;
      return {
        item,
        isComplete,
        score,
        share,
        rest: max - points > 1e-9 ? (total - score) / (max - points) : undefined,
      };
    });
    return { total, max, isComplete, scored };
  });
  const complete = totals.filter(({ isComplete }) => isComplete);
  const scoredByItem = groupBy(
    totals.flatMap(({ scored }) => scored),
    ({ item }) => item.id,
  );
  const common = [...scoredByItem.values()]
    .map((all) => all.filter(({ isComplete, share }) => isComplete && share !== undefined))
    .filter((all) => all.length > 0 && all.length === complete.length);
  const percentages = complete.flatMap(({ total, max }) => (max ? (total * 100) / max : []));
  const withoutMax = [...usualMax].flatMap(([id, max]) => (max === undefined ? id : []));
  const notes = [
    complete.length < totals.length &&
      t`Attempts with an answer that has no score yet count only in the other questions: ${totals.length - complete.length}.`,
    withoutMax.length > 0 && t`The files give no maximum for ${withoutMax.join(", ")}, so there is no share of points.`,
    complete.length < FEWEST_STUDENTS && t`Alpha and the point-biserials take ${FEWEST_STUDENTS} attempts.`,
  ];
  return {
    students: complete.length,
    max: complete.reduce((most, { max }) => Math.max(most, max), 0),
    points: summaryOf(complete.map(({ total }) => total)),
    percent: summaryOf(percentages),
    bins: binsOf(percentages),
    grades: [],
    alpha: cronbachAlpha(common.map((all) => all.map(({ score }) => score))),
    questions: [...byItem.keys()].map((id, index) => questionOf(id, index, scoredByItem.get(id) ?? [], words.get(id))),
    notes: notes.filter((note) => note !== false),
  };
}
