"""Does a SCADA system's work with asyncua over an encrypted session, and prints what it finds.

Usage: operate_opcua.py ENDPOINT FOLDER USER PASSWORD. Its certificate is made in FOLDER, and kept.
"""

import asyncio
import socket
import sys
from datetime import datetime, timedelta, timezone
from pathlib import Path

from asyncua import Client, ua
from asyncua.crypto.cert_gen import setup_self_signed_certificate
from asyncua.crypto.security_policies import SecurityPolicyBasic256Sha256
from cryptography.x509.oid import ExtendedKeyUsageOID

APPLICATION = "urn:wetwell:test:asyncua"


def say(*words):
    print(*words, flush=True)


class Inbox:
    def __init__(self):
        self.values = asyncio.Queue()
        self.events = asyncio.Queue()

    def datachange_notification(self, node, value, data):
        self.values.put_nowait(value)

    def event_notification(self, event):
        self.events.put_nowait(event)

    async def high_level(self):
        while True:
            event = await self.events.get()
            if event.SourceName == "high_level":
                return event


async def browse(client, namespace):
    pumps = await client.nodes.objects.get_child(f"{namespace}:pumps")
    say("pumps", *sorted([(await pump.read_browse_name()).Name for pump in await pumps.get_children()]))
    return await client.nodes.objects.get_child([f"{namespace}:well", f"{namespace}:level"])


def say_alarm(event):
    say("alarm", event.NodeId.Identifier, event.Severity, event.ActiveState.Text, event.AckedState.Text,
        f"[{event.ClientUserId or ''}] [{event.Comment.Text or ''}]")


async def acknowledge(client, subscription, inbox):
    await subscription.subscribe_alarms_and_conditions(evtypes=ua.ObjectIds.AlarmConditionType)
    await client.get_node(ua.ObjectIds.ConditionType).call_method(
        ua.NodeId(ua.ObjectIds.ConditionType_ConditionRefresh),
        ua.Variant(subscription.subscription_id, ua.VariantType.UInt32))
    raised = await inbox.high_level()
    say_alarm(raised)
    await client.get_node(raised.NodeId).call_method(
        "0:Acknowledge", raised.EventId, ua.LocalizedText("on my way"))
    say_alarm(await inbox.high_level())


async def read_history(client, level):
    now = datetime.now(timezone.utc)
    details = ua.ReadRawModifiedDetails(
        IsReadModified=False, StartTime=now - timedelta(hours=1), EndTime=now + timedelta(hours=1),
        NumValuesPerNode=2, ReturnBounds=False)
    more = None
    while True:
        page = await level.history_read(details, more)
        page.StatusCode.check()
        say("page", *(f"{each.Value.Value:.2f}" if each.StatusCode.is_good() else "bad"
                      for each in page.HistoryData.DataValues))
        more = page.ContinuationPoint
        if not more:
            return


async def operate(client):
    namespace = await client.get_namespace_index("urn:wetwell")
    level = await browse(client, namespace)
    inbox = Inbox()
    subscription = await client.create_subscription(100, inbox)
    await subscription.subscribe_data_change(level)
    for _ in range(2):
        say(f"level {await inbox.values.get():.2f}")
    await acknowledge(client, subscription, inbox)
    await read_history(client, level)
    start = client.get_node(ua.NodeId("stages/1/start", namespace))
    await start.write_value(1.9)
    say("setpoint", await start.read_value())


async def main(endpoint, folder, user, password):
    key, certificate = Path(folder, "key.pem"), Path(folder, "certificate.der")
    await setup_self_signed_certificate(
        key, certificate, APPLICATION, socket.gethostname(), [ExtendedKeyUsageOID.CLIENT_AUTH], {})
    client = Client(endpoint, timeout=30)
    client.application_uri = APPLICATION
    client.set_user(user)
    client.set_password(password)
    await client.set_security(
        SecurityPolicyBasic256Sha256, str(certificate), str(key), mode=ua.MessageSecurityMode.SignAndEncrypt)
    try:
        await client.connect()
    except (ua.UaError, OSError) as refusal:
        say("refused", repr(refusal))
        return
    try:
        say("connected", client.security_policy.URI.split("#")[1], client.security_policy.Mode.name)
        await operate(client)
    finally:
        await client.disconnect()


asyncio.run(main(*sys.argv[1:]))
