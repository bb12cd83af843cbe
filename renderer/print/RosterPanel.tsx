import { byNeed, NEEDS, plural, present, t, type Need, type Needs } from "../../main/exam";
import "./roster.css";
import { Accessibility, FileUp, Users, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button as AriaButton, Dialog, DialogTrigger, FileTrigger, Popover } from "react-aria-components";
import type { RosterSource, RosterView } from "../../main/api/print/requests";
import { useExam } from "../state/document/store";
import { usePreview } from "../state/preview";
import { choicesInForce, choose, useChoices } from "../state/print/choices";
import type { PrintPlan } from "../state/print/options";
import { addRoster, keysOf, ROSTER_TYPES, useRoster } from "../state/print/roster";
import { Button, IconButton } from "../ui/Button";
import { Checkbox } from "../ui/Checkbox";
import { Problems } from "../ui/Notice";
import { placed } from "../ui/placed";
import { matches, MOST_LISTED, SearchNote } from "../ui/search";
import { RosterColumns } from "./RosterColumns";

function ChooseFile({ children }: { children: ReactNode }): ReactNode {
  return (
    <FileTrigger acceptedFileTypes={ROSTER_TYPES} onSelect={(files) => files?.[0] && void addRoster(files[0])}>
      {children}
    </FileTrigger>
  );
}

export function RosterPanel({ plan }: { plan: PrintPlan }): ReactNode {
  const exam = useExam();
  const chosen = choicesInForce(useChoices(), exam);
  const refusal = useRoster((state) => state.refusal) ?? [];
  const refused = useRoster((state) => state.refused);
  const [assigning, setAssigning] = useState<RosterSource>();
  const name = chosen.roster ?? exam?.print.roster;
  const { named, students } = plan;
  if (!named && !refusal.length) return null;
  return (
    <section className="field whole" aria-label={t`Roster`}>
      {named && !name && (
        <div className="roster roster-drop">
          <FileUp className="muted" />
          <p>
            {t`Drop your class list here`}
            <span className="hint">{t`CSV or Excel, with names and IDs`}</span>
          </p>
          <ChooseFile>
            <Button>{t`Choose a file…`}</Button>
          </ChooseFile>
        </div>
      )}
      {named && name && (
        <div className="roster">
          <div className="roster-head">
            <Users className="muted" />
            {students && <strong>{t`${plural(students.length, "student")}`}</strong>}
            <span className="muted clip">{name}</span>
            <span className="push" />
            <Button look="quiet" onPress={() => setAssigning(name)}>{t`Columns…`}</Button>
            <ChooseFile>
              <Button look="quiet">{t`Replace…`}</Button>
            </ChooseFile>
            <IconButton
              icon={X}
              label={t`Remove the roster`}
              onPress={() => choose({ roster: "", named: true, ...byNeed(() => []) })}
            />
          </div>
          {students && <Students students={students} chosen={chosen} />}
        </div>
      )}
      <Problems problems={[...refusal, ...(named ? plan.problems : [])].map(placed)} />
      {refused && (
        <div className="actions">
          <Button onPress={() => setAssigning(refused)}>{t`Assign the columns…`}</Button>
        </div>
      )}
      {assigning && <RosterColumns source={assigning} onClose={() => setAssigning(undefined)} />}
    </section>
  );
}

const OTHER_NEEDS = [
  ["readableFont", t`Readable typeface`],
  ["wideSpacing", t`Wide spacing`],
  ["fewerChoices", t`One wrong choice fewer`],
] as const;

function OtherNeeds({
  name,
  has,
  onChange,
}: {
  name: string;
  has: readonly Need[];
  onChange: (need: Need, wanted: boolean) => void;
}): ReactNode {
  // A test that exists elsewhere has the choices that it has.
  const offered = useExam()?.existing ? OTHER_NEEDS.filter(([need]) => need !== "fewerChoices") : OTHER_NEEDS;
  const words = offered.flatMap(([need, label]) => (has.includes(need) ? label : []));
  return (
    <DialogTrigger>
      <AriaButton
        className="button quiet icon needs"
        data-set={words.length > 0 || undefined}
        aria-label={t`Other needs of ${name}: ${words.join(", ") || t`none`}`}
      >
        <Accessibility />
      </AriaButton>
      <Popover className="popover" offset={4}>
        <Dialog className="needs-list" aria-label={t`Other needs of ${name}`}>
          <strong dir="auto">{name}</strong>
          {offered.map(([need, label]) => (
            <Checkbox
              key={need}
              label={label}
              checked={has.includes(need)}
              onChange={(wanted) => onChange(need, wanted)}
            />
          ))}
        </Dialog>
      </Popover>
    </DialogTrigger>
  );
}

function Students({ students, chosen }: { students: RosterView["students"]; chosen: Partial<Needs> }): ReactNode {
  const [search, setSearch] = useState("");
  const keys = keysOf(students);
  const lists = byNeed((need) => chosen[need] ?? keys.filter((_, index) => students[index]?.needs.includes(need)));
  const large = lists.largePrint;
  const found = students
    .map((student, index) => ({ ...student, copy: index + 1, key: present(keys[index], "a student") }))
    .filter(({ id, name }) => matches(`${name} ${id}`, search));
  const inLargePrint = keys.filter((key) => large.includes(key)).length;

  function tick(need: Need, key: string, copy: number, wanted: boolean): void {
    choose({ [need]: [...lists[need].filter((other) => other !== key), ...(wanted ? [key] : [])] });
    usePreview.setState({ copy });
  }

  return (
    <>
      <div className="roster-columns">
        <input
          type="search"
          aria-label={t`Find a student`}
          placeholder={t`Find a student`}
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
        <span className="label">{inLargePrint > 0 ? t`Large print (${inLargePrint})` : t`Large print`}</span>
        <span className="label">{t`Other`}</span>
      </div>
      <ul className="students" aria-label={t`Students`}>
        {found.slice(0, MOST_LISTED).map(({ id, name, copy, key }) => (
          <li key={copy}>
            <span className="clip" dir="auto" onClick={() => usePreview.setState({ copy })}>
              {name}
            </span>
            <span className="muted clip">{id}</span>
            <input
              type="checkbox"
              aria-label={t`Large print for ${name || id}`}
              checked={large.includes(key)}
              onChange={(event) => tick("largePrint", key, copy, event.target.checked)}
            />
            <OtherNeeds
              name={name || id}
              has={NEEDS.filter((need) => lists[need].includes(key))}
              onChange={(need, wanted) => tick(need, key, copy, wanted)}
            />
          </li>
        ))}
        <SearchNote found={found.length} />
      </ul>
    </>
  );
}
