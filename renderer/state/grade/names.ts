import { useGrading, type View } from "./store";

/** They are of no use without names, so they offer to show them. */
export const needsNames = (view: View): boolean => view === "students" || view === "grades";

export const areNamesHidden = ({ book, view, showsNames } = useGrading.getState()): boolean =>
  book?.hidesNames === true && !(showsNames && needsNames(view));
