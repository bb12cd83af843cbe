import { Smartphone } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import type { CaptureState } from "../../../main/api/capture/requests";
import type { Gradebook } from "../../../main/api/grade/requests";
import { t } from "../../../main/exam";
import { close } from "../../state/grade/store";
import { Button } from "../../ui/Button";
import { Dialog } from "../../ui/Dialog";
import { Empty, Problems } from "../../ui/Notice";
import { QrCode } from "../../ui/QrCode";
import { Select } from "../../ui/Select";
import { useAttempts } from "../../ui/use-attempts";
import { CaptureList } from "./CaptureList";
import { isPhoneOn, setPhone, useCapture } from "./store";

export function PhoneDialog({ book }: { book: Gradebook }): ReactNode {
  const phone = useCapture((state) => state.phone);
  const isOn = useCapture(isPhoneOn);
  const { problems, isBusy, run } = useAttempts();
  useEffect(() => void (isPhoneOn(useCapture.getState()) || run(() => setPhone(true))), [run]);
  return (
    <Dialog title={t`Grade with your phone`} keepsOpen onClose={close}>
      <div className="grade-dialog">
        <div className="phone-stage">
          {phone && isOn && <Invitation key={phone.addresses[0]?.url} phone={phone} />}
          {!isOn && !isBusy && (
            <Empty icon={Smartphone}>
              <p>{phone ? t`The code has expired. The sheets so far are kept.` : t`No phone can send photos now.`}</p>
              <Button onPress={() => run(() => setPhone(true))}>{t`Show a new code`}</Button>
            </Empty>
          )}
          <Problems problems={[...problems, ...(phone?.problems ?? [])]} />
        </div>
        <CaptureList book={book}>
          {isOn && <Button onPress={() => run(() => setPhone(false).then(close))}>{t`Turn off`}</Button>}
          <Button look="primary" onPress={close}>{t`Done`}</Button>
        </CaptureList>
      </div>
    </Dialog>
  );
}

function Invitation({ phone: { addresses, standing } }: { phone: NonNullable<CaptureState["phone"]> }): ReactNode {
  const [chosen, setChosen] = useState(0);
  const [isShownAgain, setShownAgain] = useState(false);
  const address = addresses[chosen];
  // The class must not get to scan it.
  if (!address || (standing === "opened" && !isShownAgain))
    return (
      <Empty icon={Smartphone}>
        <p role="status">{t`A phone is connected. Take a photo of each sheet with it.`}</p>
        <Button onPress={() => setShownAgain(true)}>{t`Show the code again`}</Button>
      </Empty>
    );
  return (
    <>
      <QrCode {...address} />
      <h3>{t`Point your phone’s camera at this code`}</h3>
      <p className="muted">
        {t`The phone must be on the same Wi-Fi as this computer. Anyone who scans the code can send sheets, so keep it off the projector.`}
      </p>
      <details>
        <summary>{t`The page does not open`}</summary>
        <p className="muted">
          {t`Allow Quizpress in this computer’s firewall. If the school’s Wi-Fi keeps devices apart, connect this computer to your phone’s hotspot. Then turn this off, and start again.`}
        </p>
        {addresses.length > 1 && (
          <Select
            label={t`This computer’s address`}
            value={chosen}
            options={addresses.map(({ url }, at) => [at, new URL(url).hostname])}
            onChange={setChosen}
          />
        )}
      </details>
    </>
  );
}
