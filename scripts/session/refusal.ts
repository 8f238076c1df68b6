/** An action cannot go on, for a reason that its message gives to the player. */
export class Refusal extends Error {
  override readonly name = "Refusal";
}

/** A refusal of something that was typed, which a form can ask for again. */
export class Typo extends Refusal {}
