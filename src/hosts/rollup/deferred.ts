/** A promise that is resolved from outside. The first value counts. */
export interface Deferred<T> {
  promise: Promise<T>;
  isSettled: boolean;
  resolve(value: T): void;
}

export function deferred<T>(): Deferred<T> {
  let settle: (value: T) => void;
  return {
    promise: new Promise<T>((resolve) => (settle = resolve)),
    isSettled: false,
    resolve(value) {
      this.isSettled = true;
      settle(value);
    },
  };
}
