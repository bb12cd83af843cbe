import { Check, List, Merge, Minus, PencilLine, Plus, Trash2 } from "lucide-react";
import { type ReactNode, type Ref, useState } from "react";
import type { Gradebook } from "../../../main/api/grade/requests";
import { type Marking, type MarkingItem, plural, t } from "../../../main/exam";
import { announce } from "../../state/app";
import { decide } from "../../state/grade/book";
import { WordsLine } from "../../text/RichText";
import { Button } from "../../ui/Button";
import { type Action, MoreMenu } from "../../ui/Menu";
import { type Answer, answersIn } from "../work";
import { ItemEditor } from "./ItemEditor";
import { rubricRef, signed } from "./item-decisions";
import { showOnly } from "./place";

const MOST_KEYS = 9;

interface Props {
  book: Gradebook;
  /** One of the answers that the rubric is for. */
  answer: Answer;
  marking: Marking;
  list?: Ref<HTMLUListElement>;
  has: (item: string) => boolean | "mixed";
  isAdding: boolean;
  onToggle: (item: string) => void;
  onAdd: (item: Omit<MarkingItem, "id">) => void;
  onAdding: (isAdding: boolean) => void;
}

/** The rubric's items, to tick and to change. */
export function Items({ book, answer, marking, list, has, isAdding, onToggle, onAdd, onAdding }: Props): ReactNode {
  const [edited, setEdited] = useState<string>();
  const ref = rubricRef(answer);
  const own = answersIn(book, ({ question, part, items }) => !!items && question === ref.question && part === ref.part);
  const having = ({ id }: MarkingItem): Answer[] => own.filter(({ response }) => response.items?.includes(id));

  function remove(item: MarkingItem, into?: MarkingItem): void {
    const { length } = having(item);
    void decide({ kind: "remove-item", ...ref, item: item.id, into: into?.id });
    announce(
      into
        ? t`Merged, on ${plural(length, "answer")}. Undo takes it back.`
        : t`Deleted from ${plural(length, "answer")}. Undo takes it back.`,
    );
    onAdding(false);
  }
  function change({ id, text, points }: MarkingItem, next: Omit<MarkingItem, "id">): void {
    const changed = {
      ...(next.text !== text && { text: next.text }),
      ...(next.points !== points && { points: next.points }),
    };
    void decide({ kind: "item", ...ref, item: id, ...changed });
  }
  const actionsFor = (item: MarkingItem): Action[] => [
    { label: t`Change its text or points`, icon: PencilLine, run: () => setTimeout(() => setEdited(item.id)) },
    ...(having(item).length
      ? [
          {
            label: t`Look at its ${plural(having(item).length, "answer")}`,
            icon: List,
            run: () => showOnly(item.text, having(item)),
          },
        ]
      : []),
    ...marking.items.flatMap((other, place) =>
      other === item
        ? []
        : {
            label: t`Merge into ${place + 1}: ${other.text.slice(0, 40)}`,
            icon: Merge,
            run: () => remove(item, other),
          },
    ),
    { label: t`Delete it`, icon: Trash2, run: () => remove(item) },
  ];

  return (
    <div className="field">
      {marking.items.length > 0 && (
        <ul ref={list} className="rubric-items" tabIndex={0} aria-label={t`Rubric`}>
          {marking.items.map((item, place) => (
            <li key={item.id}>
              {edited === item.id ? (
                <ItemEditor
                  {...{ marking, item }}
                  onSave={(next) => change(item, next)}
                  onClose={() => {
                    setEdited(undefined);
                    onAdding(false);
                  }}
                />
              ) : (
                <>
                  <button
                    type="button"
                    role="checkbox"
                    aria-checked={has(item.id)}
                    tabIndex={place < MOST_KEYS ? -1 : 0}
                    onClick={() => onToggle(item.id)}
                  >
                    <kbd>{place + 1}</kbd>
                    <span className="item-text">
                      <WordsLine words={item.text} />
                    </span>
                    {has(item.id) && (has(item.id) === "mixed" ? <Minus /> : <Check />)}
                    <span className="item-points">{signed(item.points)}</span>
                  </button>
                  <MoreMenu label={t`More for item ${place + 1}`} actions={actionsFor(item)} />
                </>
              )}
            </li>
          ))}
        </ul>
      )}
      {isAdding ? (
        <ItemEditor marking={marking} onSave={onAdd} onClose={() => onAdding(false)} />
      ) : (
        <div>
          <Button look="quiet" icon={Plus} onPress={() => onAdding(true)}>{t`Add a rubric item`}</Button>
        </div>
      )}
    </div>
  );
}
