import { type KeyboardEvent, type ReactNode, useRef, useState } from "react";
import { type Marking, type MarkingItem, MAX_ITEM_LENGTH, t } from "../../../main/exam";
import { useSaveOnLeave } from "../../state/grade/leaving";
import { Button } from "../../ui/Button";
import { sayNotSaved } from "../CommitField";
import { itemPointsIn, lacksSign, signed } from "./item-decisions";

interface Props {
  marking: Marking;
  /** Absent for a new one. */
  item?: MarkingItem;
  onSave: (item: Omit<MarkingItem, "id">) => void;
  onClose: () => void;
}

function refusalOf(text: string, typed: string, points: number, { items }: Marking): string | undefined {
  if (!text.trim()) return t`Say what the item stands for.`;
  if (!(Math.abs(points) <= 10_000)) return t`Type its points, such as −1 or +0.5, or 0.`;
  // The first item settles which way the rubric counts.
  if (items.length === 0 && points !== 0 && lacksSign(typed))
    return t`Type ${signed(-Math.abs(points))} to take points away, or ${signed(Math.abs(points))} to give them.`;
  return undefined;
}

export function ItemEditor({ marking, item, onSave, onClose }: Props): ReactNode {
  const [text, setText] = useState(item?.text ?? "");
  const [typed, setTyped] = useState(item ? signed(item.points) : "");
  const [isRefused, setRefused] = useState(false);
  const pointsField = useRef<HTMLInputElement>(null);
  const points = item && typed === signed(item.points) ? item.points : itemPointsIn(typed, marking);
  const refusal = refusalOf(text, typed, points, marking);
  const isChanged = text !== (item?.text ?? "") || (item !== undefined && points !== item.points);
  const leave = (): void => (refusal ? sayNotSaved(t`The item`, text, refusal) : onSave({ text: text.trim(), points }));
  const callOffLeave = useSaveOnLeave(isChanged ? leave : undefined);

  function close(isSaved: boolean): void {
    if (isSaved && refusal) return setRefused(true);
    callOffLeave();
    if (isSaved && isChanged) leave();
    onClose();
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey) return;
    event.stopPropagation();
    if (
      event.nativeEvent.isComposing ||
      event.target instanceof HTMLButtonElement ||
      !["Enter", "Escape"].includes(event.key)
    )
      return;
    event.preventDefault();
    if (event.key === "Escape") close(false);
    else if (text.trim() && !typed.trim() && event.target !== pointsField.current) pointsField.current?.focus();
    else close(true);
  }

  return (
    <div
      className="item-editor"
      role="group"
      aria-label={item ? t`Change the item` : t`New item`}
      onKeyDown={onKeyDown}
    >
      <input
        className="input"
        autoFocus
        aria-label={t`The item’s text`}
        placeholder={t`Such as: Sign error in $x^2$`}
        maxLength={MAX_ITEM_LENGTH}
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      <input
        ref={pointsField}
        className="input"
        aria-label={t`The item’s points`}
        placeholder={marking.count === "down" ? "−1" : "+1"}
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
      />
      <div className="actions">
        <Button onPress={() => close(true)}>{item ? t`Change it everywhere` : t`Add and tick`}</Button>
        <Button look="quiet" onPress={() => close(false)}>{t`Cancel`}</Button>
      </div>
      {isRefused && refusal && (
        <p className="hint" role="alert">
          {refusal}
        </p>
      )}
      {marking.items.length > 0 && points < 0 && lacksSign(typed) && (
        <p className="hint">{t`This counts as ${signed(points)}. Type ${signed(-points)} to give points.`}</p>
      )}
      {marking.items.length === 0 && !(isRefused && refusal) && (
        <p className="hint">{t`With a minus, items are taken from full points. With a plus, they add up from zero.`}</p>
      )}
    </div>
  );
}
