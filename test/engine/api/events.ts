import { notSimulated } from "../errors";
import { type Privilege } from "../vm/dispatch";
import { type Callback, Native, nativeRecord } from "../vm/native";
import { type Typings } from "../vm/typings";
import { type Vm } from "../vm/vm";
import { callback, list, optional, record } from "./arguments";

/** The events that the engine raises. A script can subscribe only to those that its game has. */
const GROUPS = {
  WorldAfterEvents: [
    ...["worldLoad", "playerSpawn", "playerJoin", "playerLeave", "playerDimensionChange", "playerPlaceBlock"],
    ...["playerBreakBlock", "playerInteractWithBlock", "playerSwingStart", "itemUse", "itemStartUseOn", "entityHitBlock"],
    ...["explosion", "blockExplode", "entitySpawn"],
    ...["blockContainerOpened", "blockContainerClosed", "itemStartUse", "itemStopUse", "playerHotbarSelectedSlotChange"],
  ],
  WorldBeforeEvents: ["playerBreakBlock", "playerInteractWithBlock", "itemUse", "playerLeave", "explosion", "playerInteractWithEntity"],
  SystemAfterEvents: ["scriptEventReceive"],
  SystemBeforeEvents: ["startup", "shutdown"],
};

export type EventGroup = keyof typeof GROUPS;

type Fields = Record<string, unknown>;

/** The options of `subscribe` that are simulated. Each is a list, which must hold this value of the event. */
const FILTERS: Record<string, ((event: Fields) => unknown) | undefined> = {
  namespaces: ({ id }) => String(id).split(":")[0],
  allowedSlots: ({ newSlotSelected }) => newSlotSelected,
};

class Signal extends Native {
  override readonly lasting = true;
  subscribers: { listener: Callback; wants(event: Fields): boolean }[] = [];

  constructor(
    readonly apiClass: string,
    readonly eventClass: string,
  ) {
    super();
  }

  subscribe(listener: unknown, options: unknown = {}): Callback {
    const tests = Object.entries(record(options)).map(([name, value]) => {
      const valueOf = FILTERS[name];
      if (!valueOf) throw notSimulated(`The option ${name} of ${this.apiClass}.subscribe`);
      const allowed = optional(value, list);
      return (event: Fields) => allowed?.includes(valueOf(event)) ?? true;
    });
    const wants = (event: Fields): boolean => tests.every((test) => test(event));
    this.subscribers = [...this.subscribers, { listener: callback(listener), wants }];
    return callback(listener);
  }

  unsubscribe(listener: unknown): void {
    this.subscribers = this.subscribers.filter((entry) => entry.listener.identity !== callback(listener).identity);
  }
}

function newSignal(group: EventGroup, name: string, typings: Typings): Signal {
  const stem = name === "scriptEventReceive" ? "ScriptEventCommandMessage" : name[0].toUpperCase() + name.slice(1);
  const event = `${stem}${group.includes("After") ? "After" : "Before"}Event`;
  return new Signal(`${event}Signal`, typings.classes.has(event) ? event : `${stem}Event`);
}

/** One pack's subscriptions. */
export class Events {
  readonly groups: Record<EventGroup, Native & Record<string, Signal>>;

  constructor(private readonly vm: Vm, typings: Typings) {
    const groups = Object.entries(GROUPS).map(([group, names]) => {
      const signals = Object.fromEntries(names.map((name) => [name, newSignal(group as EventGroup, name, typings)]));
      return [group, nativeRecord(group, signals, true)];
    });
    this.groups = Object.fromEntries(groups);
  }

  /** Calls the subscribers, and returns the event as they left it. */
  emit<T extends object>(group: EventGroup, name: string, fields: T, privilege: Privilege): T {
    const signal = this.groups[group][name];
    const event = nativeRecord(signal.eventClass, fields);
    for (const { listener, wants } of signal.subscribers) {
      if (wants(fields as Fields)) this.vm.call(listener, [event], privilege);
    }
    return event;
  }
}
