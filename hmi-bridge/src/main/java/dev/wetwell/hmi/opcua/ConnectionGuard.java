package dev.wetwell.hmi.opcua;

import dev.wetwell.hmi.opcua.access.Limits;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.util.ReferenceCountUtil;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;

/** Closes a connection that is one too many, or that asks faster than it can be answered. */
@ChannelHandler.Sharable
final class ConnectionGuard extends ChannelInboundHandlerAdapter {
  private static final int MOST_WAITING_TASKS = 2000;
  private static final long MOST_UNSENT_BYTES = 2 << 20;

  private final AtomicInteger open = new AtomicInteger();
  private final IntSupplier waitingTasks;

  ConnectionGuard(IntSupplier waitingTasks) {
    this.waitingTasks = waitingTasks;
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    context.fireChannelActive();
    if (open.incrementAndGet() > Limits.CONNECTIONS) {
      drop(context);
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    open.decrementAndGet();
    context.fireChannelInactive();
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object bytes) {
    if (waitingTasks.getAsInt() > MOST_WAITING_TASKS
        || context.channel().bytesBeforeWritable() > MOST_UNSENT_BYTES) {
      ReferenceCountUtil.release(bytes);
      drop(context);
    } else {
      context.fireChannelRead(bytes);
    }
  }

  private static void drop(ChannelHandlerContext context) {
    var unused = context.close();
  }
}
