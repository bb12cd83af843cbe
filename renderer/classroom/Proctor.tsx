import { t } from "../../main/exam";
import "./classroom.css";
import { DoorClosed, DoorOpen } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { TeacherAction, TeacherView } from "../../main/api/classroom/requests";
import { Button } from "../ui/Button";
import { Notice, Problems } from "../ui/Notice";
import { QrCode } from "../ui/QrCode";
import { EndedAttempts } from "./EndedAttempts";
import { LimitField } from "./LimitField";
import { StudentTable } from "./StudentTable";
import { shortening } from "./shortening";
import type { Room } from "./use-room";

const time = (moment: number): string =>
  new Date(moment).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });

function phaseOf({ phase, opens, closes }: TeacherView): string {
  if (phase === "closed") return t`Closed`;
  if (phase === "open") return closes ? t`Open until ${time(closes)}` : t`Open`;
  return opens ? t`Opens ${time(opens)}` : t`Not open yet`;
}

const questionAbout = (action: TeacherAction): string =>
  action.type === "rules" && action.timeLimit !== undefined
    ? t`A limit of ${action.timeLimit} min?`
    : t`Fewer extra minutes?`;

interface Props {
  room: Room;
  /** The controls that only the app has, given the address that shows. */
  above?: ReactNode;
  below?: (address: string) => ReactNode;
}

/** Where the teacher opens, watches and closes a served exam: in the app, and in the server's own page. */
export function Proctor({ room: { view, problems, act }, above, below }: Props): ReactNode {
  const [isClosing, setClosing] = useState(false);

  const [unconfirmed, setUnconfirmed] = useState<TeacherAction>();
  if (!view) return <Problems problems={problems} />;
  const { phase, desks } = view;
  const idle = desks.filter(({ state }) => state === "not-started").length;
  const working = desks.filter(({ state }) => state === "working").length;
  const loss = unconfirmed && shortening(unconfirmed, view);
  const hasTimedOut = desks.some(({ state }) => state === "time-up" || state === "closed");
  /** One digit too few in a number of minutes would hand in for a class. */
  const actOnTime = async (action: TeacherAction): Promise<void> => {
    const shortens = shortening(action, view) !== undefined;
    setUnconfirmed(shortens ? action : undefined);
    if (!shortens) await act(action);
  };
  function shorten(action: TeacherAction): void {
    setUnconfirmed(undefined);
    void act(action);
  }
  function close(): void {
    setClosing(false);
    void act({ type: "close" });
  }
  return (
    <div className="proctor">
      <section className="proctor-side" aria-label={t`Address and rules`}>
        {above}
        <Addresses view={view} below={below} />
        <Rules view={view} act={actOnTime} />
      </section>
      <div className="proctor-main">
        <div className="actions">
          <p role="status">
            <strong className="proctor-phase">{phaseOf(view)}</strong>{" "}
            <span className="muted">
              {t`${idle} not started · ${working} working · ${desks.length - idle - working} finished`}
              {view.recording > 0 && ` · ${t`${view.recording} being checked`}`}
            </span>
          </p>
          <span className="push" />
          {(working > 0 || (hasTimedOut && phase === "open")) && (view.timeLimit > 0 || view.closes) && (
            <Button
              onPress={() => void act({ type: "extra-for-all", minutes: 5 })}
            >{t`Give all 5 more minutes`}</Button>
          )}
          {phase === "closed" && working > 0 && <Button onPress={() => setClosing(true)}>{t`Close for all`}</Button>}
          <Button
            look={phase === "waiting" ? "primary" : "plain"}
            icon={phase === "open" ? DoorClosed : DoorOpen}
            onPress={() => (phase !== "open" ? void act({ type: "open" }) : working ? setClosing(true) : close())}
          >
            {{ waiting: t`Open the exam`, open: t`Close the exam`, closed: t`Open it again` }[phase]}
          </Button>
        </div>
        {isClosing && (
          <Notice
            tone="warning"
            message={t`${working} still working.`}
            hint={t`Closing hands in what they have so far.`}
          >
            <Button onPress={close}>{t`Close and hand in`}</Button>
            <Button look="quiet" onPress={() => setClosing(false)}>{t`Keep it open`}</Button>
          </Notice>
        )}
        {unconfirmed && loss && (
          <Notice tone="warning" message={questionAbout(unconfirmed)} hint={loss}>
            <Button onPress={() => shorten(unconfirmed)}>{t`Shorten the time`}</Button>
            <Button look="primary" onPress={() => setUnconfirmed(undefined)}>{t`Keep the time`}</Button>
          </Notice>
        )}
        <EndedAttempts view={view} act={act} />
        <Problems problems={[...problems, ...view.problems]} />
        <StudentTable view={view} act={actOnTime} />
      </div>
    </div>
  );
}

function Addresses({ view: { addresses, network }, below }: Pick<Props, "below"> & { view: TeacherView }): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const address = addresses.find(({ url }) => url === chosen) ?? addresses[0];
  return (
    <>
      <div className="field">
        <span className="label">{network ? t`Students go to` : t`On this computer only, go to`}</span>
        <strong className="proctor-address">{address?.url}</strong>
        {network && address && <QrCode {...address} />}
        {addresses.length > 1 && (
          <select
            className="input"
            aria-label={t`Address`}
            value={address?.url}
            onChange={(e) => setChosen(e.target.value)}
          >
            {addresses.map(({ url }) => (
              <option key={url}>{url}</option>
            ))}
          </select>
        )}
        {network && <p className="hint">{t`Not encrypted: use a network that you trust.`}</p>}
      </div>
      {below?.(address?.url ?? "")}
    </>
  );
}

function Rules({ view, act }: { view: TeacherView; act: Room["act"] }): ReactNode {
  return (
    <div className="proctor-rules">
      <label className="field">
        <span className="label">{t`Minutes`}</span>
        <LimitField
          label={t`Minutes for each attempt`}
          value={view.timeLimit}
          most={99_999}
          placeholder={t`No limit`}
          onCommit={(timeLimit) => void act({ type: "rules", timeLimit })}
        />
      </label>
      <label className="field">
        <span className="label">{t`Attempts`}</span>
        <LimitField
          label={t`Attempts`}
          value={view.attempts}
          most={1000}
          placeholder={t`No limit`}
          onCommit={(attempts) => void act({ type: "rules", attempts })}
        />
      </label>
    </div>
  );
}
