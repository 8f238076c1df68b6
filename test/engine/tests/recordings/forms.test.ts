import { expect, it } from "vitest";
import { sharedProbe } from "../harness";

const shared = sharedProbe();
const { js, value } = shared;
const TWO_BUTTONS = `new ui.ActionFormData().button("a").button("b")`;

/** Shows a form to the newest player, plays the line, and gives the response. */
function respond(form: string, line: string) {
  js(`${form}.show((kept.player = world.getAllPlayers().at(-1))).then(
    ({ canceled, cancelationReason, selection, formValues }) => (kept.response = { canceled, cancelationReason, selection, formValues }),
    (error) => (kept.response = [error.name, error.reason]))`);
  shared.game.play(`${line}\n@as Alex`);
  return js("kept.response");
}

it("U1 only buttons count towards the selection", () => {
  expect(respond(`${TWO_BUTTONS}.header("h").label("l").divider().button("c")`, "@pick c")).toEqual({
    canceled: false,
    selection: 2,
  });
});

it("U2 a closed form has a reason and no selection", () => {
  expect(respond(TWO_BUTTONS, "@close")).toEqual({ canceled: true, cancelationReason: "UserClosed" });
});

it("U3 a header, a label and a divider each take an empty slot", () => {
  const form = `new ui.ModalFormData().header("h").label("l").divider().toggle("t").slider("s", 0, 9).dropdown("d", ["a", "b"]).textField("f", "")`;
  expect(respond(form, `@submit [true, 4, 1, "x"]`)).toMatchObject({ formValues: [null, null, null, true, 4, 1, "x"] });
  expect(js("kept.response.formValues.slice(0, 3).every((slot) => slot === undefined)")).toBe(true);
});

it("U4 the buttons of a message are 0 and 1", () => {
  const form = `new ui.MessageFormData().button1("a").button2("b")`;
  expect([respond(form, "@pick a"), respond(form, "@pick b")]).toMatchObject([{ selection: 0 }, { selection: 1 }]);
});

it("U5 leaving rejects an open form", () => {
  shared.game.run("@as Bea");
  expect(respond(TWO_BUTTONS, "@leave")).toEqual(["FormRejectError", "PlayerQuit"]);
});

it("U6 showing a form to a player who has left throws at once", () => {
  shared.game.run("@as Bea");
  respond(TWO_BUTTONS, "@leave");
  expect(js(`thrown(() => ${TWO_BUTTONS}.show(kept.player))`)).toBe("InvalidEntityError");
});

it("U7 a dropdown's default is not checked", () => {
  js(`new ui.ModalFormData().dropdown("d", ["a"], { defaultValueIndex: 5 }).show(alex)`);
  expect(value("@form")).toMatchObject({ controls: [{ value: 5 }] });
  shared.game.run("@close");
});

it("U8 a slider's default and range are not checked", () => {
  js(`new ui.ModalFormData().slider("a", 0, 1, { defaultValue: 2147483647 }).slider("b", 5, 1).show(alex)`);
  expect(value("@form")).toMatchObject({ controls: [{ value: 2147483647 }, { min: 5, max: 1 }] });
  shared.game.run("@close");
});

it("U9 a client's values reach the script unchecked", () => {
  for (const formValues of [[], [true, 1, 2], ["yes", false]]) {
    const form = `new ui.ModalFormData().toggle("t").slider("s", 0, 9)`;
    expect(respond(form, `@answer ${JSON.stringify(formValues)}`)).toEqual({ canceled: false, formValues });
  }
});

it("U10 a client's button reaches the script unchecked", () => {
  expect(respond(TWO_BUTTONS, "@answer 5")).toEqual({ canceled: false, selection: 5 });
});
