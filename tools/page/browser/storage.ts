// Keeps the list of builds, and what has been downloaded, on the device.
import type { FoundBuild } from "./messages";

const FORMAT = 1;

/** A build in the list. Its `key` is unique, and gives the order. */
export interface ListedBuild extends FoundBuild {
  key: string;
}

/** The builds that a pack of some name held when it was last downloaded. */
export interface DownloadedPack {
  key: string;
  builds: string[];
}

interface Stores {
  builds: ListedBuild;
  packs: DownloadedPack;
}

let database: Promise<IDBDatabase> | undefined;

function opened(): Promise<IDBDatabase> {
  return (database ??= new Promise((resolve, reject) => {
    const request = indexedDB.open("strata-converter", FORMAT);
    request.onupgradeneeded = () => {
      for (const store of ["builds", "packs"]) request.result.createObjectStore(store, { keyPath: "key" });
    };
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  }));
}

/** Rejects if the browser keeps nothing for this page, or has no room. */
async function inStore<T>(
  name: keyof Stores,
  mode: IDBTransactionMode,
  use: (store: IDBObjectStore) => IDBRequest<T>,
): Promise<T> {
  const transaction = (await opened()).transaction(name, mode);
  const request = use(transaction.objectStore(name));
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  });
}

/** All that a store holds, in the order of the keys. */
export function loadAll<Name extends keyof Stores>(name: Name): Promise<Stores[Name][]> {
  return inStore(name, "readonly", (store) => store.getAll() as IDBRequest<Stores[Name][]>);
}

/** Adds a record, or replaces the one with its key. */
export async function keep<Name extends keyof Stores>(name: Name, record: Stores[Name]): Promise<void> {
  await inStore(name, "readwrite", (store) => store.put(record));
}

/** Removes a build's record. */
export async function forgetBuild({ key }: ListedBuild): Promise<void> {
  await inStore("builds", "readwrite", (store) => store.delete(key));
}
