// Does a SCADA system's work with node-opcua over an encrypted session, and prints what it finds.
// Usage: operate_opcua.js ENDPOINT FOLDER USER PASSWORD. Its certificate is made in FOLDER, and kept.
// NODE_OPCUA names the folder in which npm has installed node-opcua-client.
const { on, once } = require("node:events");
const { createRequire } = require("node:module");
const path = require("node:path");

const installed = createRequire(path.resolve(process.env.NODE_OPCUA ?? ".", "package.json"));
const ua = installed("node-opcua-client");
const { OPCUACertificateManager } = installed("node-opcua-certificate-manager");

const HOUR_MS = 3600 * 1000;
const FIELDS = ["EventId", "SourceName", "Severity", "ActiveState", "AckedState", "ClientUserId", "Comment"];

function check(status) {
  if (!status.isGood()) throw new Error(status.toString());
}

async function child(session, parent, name) {
  const { references } = await session.browse(parent);
  return references.find((each) => each.browseName.name === name).nodeId;
}

async function browse(session) {
  const { references } = await session.browse(await child(session, "ObjectsFolder", "pumps"));
  const pumps = references.filter((each) => each.nodeClass === ua.NodeClass.Object);
  console.log("pumps", ...pumps.map((each) => each.browseName.name).sort());
  return child(session, await child(session, "ObjectsFolder", "well"), "level");
}

/** Listens before the item exists, so that its first notification is not lost. */
async function monitor(subscription, nodeId, attributeId, filter) {
  const item = ua.ClientMonitoredItem.create(
    subscription, { nodeId, attributeId }, { samplingInterval: 100, queueSize: 1, filter }, ua.TimestampsToReturn.Both);
  const changes = on(item, "changed");
  await new Promise((resolve, reject) => item.once("initialized", resolve).once("err", reject));
  return async () => (await changes.next()).value[0];
}

async function acknowledge(session, subscription, station) {
  const filter = ua.constructEventFilter([...FIELDS, "ConditionId"], ua.ofType("AlarmConditionType"));
  const next = await monitor(subscription, station, ua.AttributeIds.EventNotifier, filter);
  const highLevel = async () => {
    for (;;) {
      const [eventId, source, severity, active, acked, user, comment, condition] = (await next()).map((each) => each.value);
      if (source === "high_level") {
        console.log("alarm", condition.value, `${severity}`, active.text, acked.text, `[${user ?? ""}] [${comment.text ?? ""}]`);
        return { eventId, condition };
      }
    }
  };
  check(await ua.callConditionRefresh(session, subscription.subscriptionId));
  const raised = await highLevel();
  check(await session.acknowledgeCondition(raised.condition, raised.eventId, "on my way"));
  await highLevel();
}

/** node-opcua's own alarm list selects every field of every condition type, on the Server object. */
async function awaitInAlarmList(session) {
  const list = await ua.installAlarmMonitoring(session);
  const listed = () => list.alarms().some((each) => each.conditionId.value === "conditions/high_level");
  while (!listed()) await once(list, "newAlarm");
  await ua.uninstallAlarmMonitoring(session);
}

async function readHistory(session, nodeId) {
  const [start, end] = [new Date(Date.now() - HOUR_MS), new Date(Date.now() + HOUR_MS)];
  let continuationPoint;
  do {
    const page = await session.readHistoryValue({ nodeId, continuationPoint }, start, end, { numValuesPerNode: 2, returnBounds: false });
    check(page.statusCode);
    console.log("page", ...page.historyData.dataValues.map((each) => (each.statusCode.isGood() ? each.value.value.toFixed(2) : "bad")));
    continuationPoint = page.continuationPoint;
  } while (continuationPoint?.length);
}

async function operate(session) {
  const namespace = (await session.readNamespaceArray()).indexOf("urn:wetwell");
  const level = await browse(session);
  const subscription = await session.createSubscription2({ requestedPublishingInterval: 100, publishingEnabled: true });
  const nextLevel = await monitor(subscription, level, ua.AttributeIds.Value);
  for (let count = 0; count < 2; count++) {
    console.log("level", (await nextLevel()).value.value.toFixed(2));
  }
  await acknowledge(session, subscription, `ns=${namespace};s=station`);
  await awaitInAlarmList(session);
  await readHistory(session, level);
  const start = { nodeId: `ns=${namespace};s=stages/1/start`, attributeId: ua.AttributeIds.Value };
  check(await session.write({ ...start, value: { value: { dataType: ua.DataType.Double, value: 1.9 } } }));
  console.log("setpoint", `${(await session.read(start)).value.value}`);
}

async function main(endpoint, folder, userName, password) {
  const client = ua.OPCUAClient.create({
    applicationName: "node-opcua",
    securityMode: ua.MessageSecurityMode.SignAndEncrypt,
    securityPolicy: ua.SecurityPolicy.Basic256Sha256,
    connectionStrategy: { maxRetry: 0 },
    clientCertificateManager: new OPCUACertificateManager({ rootFolder: folder, automaticallyAcceptUnknownCertificate: true }),
  });
  let session;
  try {
    await client.connect(endpoint);
    session = await client.createSession({ type: ua.UserTokenType.UserName, userName, password });
  } catch (refusal) {
    console.log("refused", refusal.message.replace(/\s+/g, " "));
    return;
  }
  console.log("connected", client.securityPolicy.split("#")[1], ua.MessageSecurityMode[client.securityMode]);
  await operate(session);
  await session.close();
  await client.disconnect();
}

main(...process.argv.slice(2)).then(
  () => process.exit(0),
  (error) => {
    console.error(error);
    process.exit(1);
  },
);
