// A Sparkplug host made of sparkplug-payload and Mosquitto's clients. It prints each metric it hears.
// Usage: sparkplug_host.js PORT GROUP NODE. It takes lines of "NAME TYPE JSON_VALUE" to send as an NCMD,
// with a tab between the three, and ends with its input.
// SPARKPLUG_PAYLOAD names the folder in which npm has installed sparkplug-payload.
const { execFileSync, spawn } = require("node:child_process");
const { createRequire } = require("node:module");
const path = require("node:path");
const { createInterface } = require("node:readline");

const installed = createRequire(path.resolve(process.env.SPARKPLUG_PAYLOAD ?? ".", "package.json"));
const sparkplug = installed("sparkplug-payload").get("spBv1.0");

const [port, group, node] = process.argv.slice(2);
const broker = ["-h", "127.0.0.1", "-p", port];

function print(line) {
  if (line.startsWith("Subscribed")) console.log("subscribed");
  if (!line.startsWith("spBv1.0/")) return;
  const [topic, qos, retained, hex] = line.split(" ");
  const type = topic.split("/")[2];
  if (type === "NCMD") return;
  const payload = sparkplug.decodePayload(Buffer.from(hex, "hex"));
  const head = `${type} qos=${qos} retained=${retained} seq=${payload.seq ?? "none"}`;
  for (const metric of payload.metrics) {
    const properties = Object.entries(metric.properties ?? {}).map(([key, each]) => `${key}=${each.value}`);
    const age = metric.isHistorical ? "historical" : "current";
    console.log(head, age, metric.name, metric.type, `${metric.value}`, ...properties);
  }
}

function command(line) {
  const [name, type, value] = line.split("\t");
  const metrics = [{ name, type, value: JSON.parse(value) }];
  const input = sparkplug.encodePayload({ timestamp: Date.now(), metrics });
  execFileSync("mosquitto_pub", [...broker, "-t", `spBv1.0/${group}/NCMD/${node}`, "-s"], { input });
}

const topics = ["-q", "1", "-t", `spBv1.0/${group}/+/${node}`];
const subscriber = spawn("stdbuf", ["-oL", "mosquitto_sub", "-d", ...broker, ...topics, "-F", "%t %q %r %x"]);
createInterface({ input: subscriber.stdout }).on("line", print);
createInterface({ input: process.stdin }).on("line", command).on("close", () => subscriber.kill());
process.on("exit", () => subscriber.kill());
