package dev.wetwell.hmi.opcua;

import dev.wetwell.hmi.opcua.access.ServerLimits;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.util.ReferenceCountUtil;
import java.net.InetSocketAddress;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Closes a connection that asks faster than it can be answered, and makes room for a new one by
 * closing one that has no session. Only the network's one thread runs it.
 */
@ChannelHandler.Sharable
final class ConnectionGuard extends ChannelInboundHandlerAdapter {
  private static final int MAX_WAITING_TASKS = 2000;
  private static final long MAX_UNSENT_BYTES = 2 << 20;

  /** Enough for many logins, and too little for partial messages to fill the memory. */
  private static final int MAX_BYTES_WITHOUT_SESSION = 128 << 10;

  /** The oldest first, each with what it has sent since it last had a session. */
  private final Map<Channel, Integer> open = new LinkedHashMap<>();

  private final IntSupplier waitingTasks;
  private final Predicate<Channel> hasSession;

  ConnectionGuard(IntSupplier waitingTasks, Predicate<Channel> hasSession) {
    this.waitingTasks = waitingTasks;
    this.hasSession = hasSession;
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    context.fireChannelActive();
    open.put(context.channel(), 0);
    if (open.size() > ServerLimits.CONNECTIONS) {
      drop(leastNeeded());
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    open.remove(context.channel());
    context.fireChannelInactive();
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object bytes) {
    Channel channel = context.channel();
    int sent =
        hasSession.test(channel)
            ? 0
            : open.getOrDefault(channel, 0) + ((ByteBuf) bytes).readableBytes();
    open.replace(channel, sent);
    if (sent > MAX_BYTES_WITHOUT_SESSION
        || waitingTasks.getAsInt() > MAX_WAITING_TASKS
        || channel.bytesBeforeWritable() > MAX_UNSENT_BYTES) {
      ReferenceCountUtil.release(bytes);
      drop(channel);
    } else {
      context.fireChannelRead(bytes);
    }
  }

  /** The oldest with no session, of the address that has most of those. */
  private Channel leastNeeded() {
    Map<String, List<Channel>> byAddress =
        open.keySet().stream()
            .filter(hasSession.negate())
            .collect(
                Collectors.groupingBy(
                    ConnectionGuard::address, LinkedHashMap::new, Collectors.toList()));
    return Collections.max(byAddress.values(), Comparator.comparingInt(List::size)).get(0);
  }

  private static String address(Channel channel) {
    return channel.remoteAddress() instanceof InetSocketAddress remote
        ? remote.getHostString()
        : "";
  }

  private void drop(Channel channel) {
    open.remove(channel);
    var unused = channel.close();
  }
}
