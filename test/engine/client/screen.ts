import { type Vec } from "../world/box";

export type Control = { label: string } & (
  | { type: "label" | "header" | "divider" }
  | { type: "toggle"; value: boolean }
  | { type: "textField"; placeholder: string; value: string }
  | { type: "slider"; min: number; max: number; step: number; value: number }
  | { type: "dropdown"; options: string[]; value: number }
);

/** A form as its player sees it, in plain text. */
export interface Form {
  kind: "action" | "message" | "modal";
  title: string;
  body: string;
  buttons: string[];
  /** The texture of each button that has one. */
  icons?: (string | undefined)[];
  controls: Control[];
}

export interface FormAnswer {
  selection?: number;
  formValues?: unknown[];
  cancelationReason?: "UserBusy" | "UserClosed";
  rejection?: "PlayerQuit";
}

export interface Particle {
  effect: string;
  location: Vec;
}

const CHAT_CLOSING_TICKS = 3;
const PARTICLES_KEPT = 4096;

/** What one player sees. */
export class Screen {
  /** Lines that no scenario line has reported yet. */
  chat: string[] = [];
  actionBar: string | undefined;
  particleCount = 0;
  /** The latest particles. */
  particles: Particle[] = [];
  private open: { form: Form; answer(answer: FormAnswer): void } | undefined;
  private busyUntil = 0;

  get form(): Form | undefined {
    return this.open?.form;
  }

  addParticle(particle: Particle): void {
    this.particleCount++;
    if (this.particles.push(particle) === 2 * PARTICLES_KEPT) this.particles.splice(0, PARTICLES_KEPT);
  }

  /** The chat stays on the screen for a few ticks after a command is typed. */
  typed(tick: number): void {
    this.busyUntil = tick + CHAT_CLOSING_TICKS;
  }

  show(form: Form, answer: (answer: FormAnswer) => void, tick: number): void {
    if (this.open || tick < this.busyUntil) answer({ cancelationReason: "UserBusy" });
    else this.open = { form, answer };
  }

  close(answer: FormAnswer): void {
    this.open?.answer(answer);
    this.open = undefined;
  }

  /** The world stopped: nobody is left to hear of the form. */
  disconnect(): void {
    this.open = this.actionBar = undefined;
    this.busyUntil = 0;
  }
}
