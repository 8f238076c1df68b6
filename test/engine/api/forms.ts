import { GameError } from "../errors";
import { type Control, type Form, type FormAnswer } from "../client/screen";
import { Native, nativeRecord, type ScriptPromise } from "../vm/native";
import * as arg from "./arguments";
import { PlayerApi } from "./entity";
import { type Session } from "./session";

function label(value: unknown): string {
  return arg.plain(arg.message(value));
}

/** All three form builders. The typings decide which methods a script can reach on each. */
export class FormDataApi extends Native {
  readonly apiClass: string;
  private readonly form: Form;

  constructor(
    private readonly session: Session,
    private readonly kind: "Action" | "Message" | "Modal",
  ) {
    super();
    this.apiClass = `${kind}FormData`;
    this.form = { kind: kind.toLowerCase() as Form["kind"], title: "", body: "", buttons: [], controls: [] };
  }

  title(text: unknown): this {
    this.form.title = label(text);
    return this;
  }

  body(text: unknown): this {
    this.form.body = label(text);
    return this;
  }

  button(text: unknown, icon?: unknown): this {
    if (icon !== undefined && icon !== null) (this.form.icons ??= [])[this.form.buttons.length] = arg.text(icon);
    return this.setButton(this.form.buttons.length, text);
  }

  button1(text: unknown): this {
    return this.setButton(0, text);
  }

  button2(text: unknown): this {
    return this.setButton(1, text);
  }

  submitButton(text: unknown): this {
    return this.setButton(0, text);
  }

  header(text: unknown): this {
    return this.add({ type: "header", label: label(text) });
  }

  label(text: unknown): this {
    return this.add({ type: "label", label: label(text) });
  }

  divider(): this {
    return this.add({ type: "divider", label: "" });
  }

  toggle(text: unknown, options: unknown = {}): this {
    return this.add({ type: "toggle", label: label(text), value: arg.flag(arg.record(options).defaultValue ?? false) });
  }

  textField(text: unknown, placeholder: unknown, options: unknown = {}): this {
    const value = arg.text(arg.record(options).defaultValue ?? "");
    return this.add({ type: "textField", label: label(text), placeholder: label(placeholder), value });
  }

  slider(text: unknown, minimum: unknown, maximum: unknown, options: unknown = {}): this {
    const { defaultValue = minimum, valueStep = 1 } = arg.record(options);
    const [min, max, step, value] = [minimum, maximum, valueStep, defaultValue].map(arg.number);
    return this.add({ type: "slider", label: label(text), min, max, step, value });
  }

  dropdown(text: unknown, items: unknown, options: unknown = {}): this {
    const choices = arg.list(items).map(label);
    const value = arg.integer(arg.record(options).defaultValueIndex ?? 0);
    return this.add({ type: "dropdown", label: label(text), options: choices, value });
  }

  show(player: unknown): ScriptPromise {
    const { server, vm } = this.session;
    const screen = server.screen(arg.native(player, PlayerApi).state);
    const promise = vm.newPromise();
    const answer = ({ cancelationReason, selection, formValues, rejection }: FormAnswer): void =>
      server.later(() => {
        if (rejection) return promise.reject(new GameError("FormRejectError", `Form rejected: ${rejection}`, { reason: rejection }));
        const canceled = cancelationReason !== undefined;
        promise.resolve(nativeRecord(`${this.kind}FormResponse`, { canceled, cancelationReason, selection, formValues }));
      });
    screen.show(structuredClone(this.form), answer, server.world.currentTick);
    server.meter.replied();
    return promise;
  }

  private setButton(index: number, text: unknown): this {
    this.form.buttons[index] = label(text);
    return this;
  }

  private add(control: Control): this {
    this.form.controls.push(control);
    return this;
  }
}
