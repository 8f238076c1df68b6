// Each line fails to compile if our declaration would break code written for Mojang's.
import type * as Ours from "bedrock-strata";
import type * as Editor from "minecraft-editor-1.21.0";
import type * as LaterEditor from "minecraft-editor-1.21.95";
import type * as Beta from "minecraft-server-beta";
import type * as EarlyBeta from "minecraft-server-beta-1.20.0";
import type * as LaterBeta from "minecraft-server-beta-1.21.95";
import type * as Newest from "minecraft-server-newest";
import type { Constructor, EnumFaults, Faults, None, Payload } from "./conform";

export type Volumes = [
  None<Faults<Ours.BlockVolume, Beta.BlockVolume>>,
  None<Faults<Constructor<typeof Ours.BlockVolume>, Constructor<typeof Beta.BlockVolume>>>,
  None<Faults<Ours.CompoundBlockVolume, Beta.CompoundBlockVolume>>,
  None<Faults<Constructor<typeof Ours.CompoundBlockVolume>, Constructor<typeof Beta.CompoundBlockVolume>>>,
  None<Faults<Ours.BlockLocationIterator, Beta.BlockLocationIterator>>,
  None<Faults<Ours.BoundingBox, Beta.BoundingBox>>,
  None<Faults<typeof Ours.BoundingBoxUtils, Omit<typeof Beta.BoundingBoxUtils, "prototype">>>,
  None<Faults<Ours.Selection, Editor.Selection>>,
  None<Faults<Ours.BlockVolume, Pick<Newest.BlockVolume, "getClosest" | "getFarthest">>>,
  None<Faults<Ours.BlockBoundingBox, LaterBeta.BlockBoundingBox>>,
  None<Faults<typeof Ours.BlockBoundingBoxUtils, Omit<typeof LaterBeta.BlockBoundingBoxUtils, "prototype">>>,
  // These typings have `isInside` return a number. The later betas say boolean.
  None<Faults<typeof Ours.BlockVolumeUtils, Omit<typeof EarlyBeta.BlockVolumeUtils, "prototype" | "isInside">>>,
  None<Faults<Ours.RelativeVolumeListBlockVolume, LaterEditor.RelativeVolumeListBlockVolume>>,
  None<
    Faults<
      Constructor<typeof Ours.RelativeVolumeListBlockVolume>,
      Constructor<typeof LaterEditor.RelativeVolumeListBlockVolume>
    >
  >,
];

export type Enums = [
  None<EnumFaults<typeof Ours.BlockVolumeIntersection, typeof Beta.BlockVolumeIntersection>>,
  None<EnumFaults<typeof Ours.CompoundBlockVolumeAction, typeof Beta.CompoundBlockVolumeAction>>,
  None<
    EnumFaults<typeof Ours.CompoundBlockVolumePositionRelativity, typeof Beta.CompoundBlockVolumePositionRelativity>
  >,
  None<EnumFaults<typeof Ours.EntityOperationType, typeof LaterEditor.EntityOperationType>>,
];

type OurHandle = Ours.UserDefinedTransactionHandle<Payload>;

interface OurFunctions {
  executeLargeOperation: typeof Ours.executeLargeOperation;
  registerUserDefinedTransactionHandler: typeof Ours.registerUserDefinedTransactionHandler<Payload>;
}

interface EditorFunctions {
  executeLargeOperation: typeof Editor.executeLargeOperation;
  registerUserDefinedTransactionHandler: typeof Editor.registerUserDefinedTransactionHandler<Payload>;
}

interface LaterEditorFunctions {
  executeLargeOperation: typeof LaterEditor.executeLargeOperation;
  registerUserDefinedTransactionHandler: typeof LaterEditor.registerUserDefinedTransactionHandler<Payload>;
}

export type Transactions = [
  None<Faults<Ours.TransactionManager, Editor.TransactionManager>>,
  None<Faults<Ours.TransactionManager, LaterEditor.TransactionManager>>,
  None<Faults<OurHandle, Editor.UserDefinedTransactionHandle<Payload>>>,
  None<Faults<OurHandle, LaterEditor.UserDefinedTransactionHandle<Payload>>>,
  None<
    Faults<
      Constructor<typeof Ours.UserDefinedTransactionHandle<Payload>>,
      Constructor<typeof Editor.UserDefinedTransactionHandle<Payload>>
    >
  >,
  None<Faults<OurFunctions, EditorFunctions>>,
  None<Faults<OurFunctions, LaterEditorFunctions>>,
];
