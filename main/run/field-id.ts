/**
 * Names a place to answer alike in every copy, whatever number the copy prints beside it: `capitals/2` is the answerable
 * with key 2 of the question "capitals". The student's name, ID and the ID grid's columns are `name`, `id` and `id1`, `id2`, …
 */
export type FieldId = string & { readonly brand: "FieldId" };

export const NAME_FIELD = "name" as FieldId;
export const ID_FIELD = "id" as FieldId;

/** The row in which a student marks which version of a test they have. */
export const VERSION_FIELD = "version" as FieldId;

export const answerFieldId = (question: string, key: string): FieldId =>
  `${question.replace(/[%/]/g, encodeURIComponent)}/${key}` as FieldId;

/** The space on a spare page, counted from 1. */
export const spareField = (page: number): FieldId => `spare${page}` as FieldId;
export const isSpareField = (field: string): boolean => /^spare\d+$/.test(field);

export const isIdColumn = (field: string): boolean => /^id\d+$/.test(field);

export const entriesByField = <T>(rows: Readonly<Record<FieldId, T>>): [FieldId, T][] =>
  Object.entries(rows) as [FieldId, T][];
