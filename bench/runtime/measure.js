// Times one scenario of one library, in a process of its own, and prints the outcome as JSON.
const [library, scenario, milliseconds] = process.argv.slice(2);
const run = (await import(`./libraries/${library}.js`))[scenario];

const batchSize = 4096;

function syncBatch() {
  let sum = 0;
  for (let n = 0; n < batchSize; n++) sum += run(n);
  return sum;
}

async function asyncBatch() {
  let sum = 0;
  for (let n = 0; n < batchSize; n++) sum += await run(n);
  return sum;
}

/** Processor time, which other work on the machine disturbs less than it does the clock. */
function microseconds() {
  const { user, system } = process.cpuUsage();
  return user + system;
}

async function measure(batch) {
  const start = microseconds();
  let calls = 0;
  let checksum;
  do {
    checksum = await batch();
    calls += batchSize;
  } while (microseconds() - start < milliseconds * 1000);
  return { nanoseconds: ((microseconds() - start) * 1000) / calls, checksum };
}

if (run) {
  const batch = typeof run(1) === "number" ? syncBatch : asyncBatch;
  await measure(batch);
  console.log(JSON.stringify(await measure(batch)));
} else {
  console.log("null");
}
