/**
 * Gives a function that starts `work`. Calls made meanwhile start it once more when it ends, so fast
 * typing builds up no queue. `region` is marked as busy until then.
 */
export function latestOnly(region: HTMLElement, work: () => Promise<void>): () => void {
  let isRunning = false;
  let isWanted = false;
  const run = async (): Promise<void> => {
    isRunning = true;
    region.ariaBusy = "true";
    while (isWanted) {
      isWanted = false;
      await work().catch(reportError);
    }
    isRunning = false;
    region.ariaBusy = "false";
  };
  return () => {
    isWanted = true;
    if (!isRunning) {
      void run();
    }
  };
}
