package org.absnormal.transport.wire;

import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.util.internal.PlatformDependent;

/** Where the sockets' buffers come from. */
public final class Buffers {
  /** Netty's pool takes direct memory by the megabyte, and keeps it. */
  private static final long LEAST_FOR_A_POOL = 16 << 20;

  private Buffers() {}

  /** Returns Netty's usual allocator, unless direct memory is scarce and none has been chosen. */
  public static ByteBufAllocator allocator() {
    boolean chosen = System.getProperty("io.netty.allocator.type") != null;
    return chosen || PlatformDependent.maxDirectMemory() >= LEAST_FOR_A_POOL
        ? ByteBufAllocator.DEFAULT
        : UnpooledByteBufAllocator.DEFAULT;
  }
}
