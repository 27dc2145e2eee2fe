package org.otolith.platform.cli.remote;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.http.HttpTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A response's body, which fails if the server falls silent. The JDK's own would wait for ever. */
final class ResponseStream extends InputStream implements Flow.Subscriber<List<ByteBuffer>> {
  private final Duration silence;

  /** An empty list tells that the body has ended. */
  private final BlockingQueue<List<ByteBuffer>> arrivals = new LinkedBlockingQueue<>();

  private final CompletableFuture<Flow.Subscription> subscription = new CompletableFuture<>();
  private final Queue<ByteBuffer> unread = new ArrayDeque<>();
  private volatile @Nullable Throwable failure;
  private boolean ended;

  private ResponseStream(Duration silence) {
    this.silence = silence;
  }

  static InputStream of(Flow.Publisher<List<ByteBuffer>> body, Duration silence) {
    ResponseStream stream = new ResponseStream(silence);
    body.subscribe(stream);
    return stream;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    while (!ended) {
      ByteBuffer next = unread.peek();
      if (next == null) {
        await();
      } else if (next.hasRemaining()) {
        int count = Math.min(length, next.remaining());
        next.get(into, offset, count);
        return count;
      } else {
        unread.remove();
      }
    }
    Throwable cause = failure;
    if (cause != null) {
      throw new IOException("the connection was lost", cause);
    }
    return -1;
  }

  private void await() throws IOException {
    try {
      List<ByteBuffer> arrival = arrivals.poll(silence.toMillis(), TimeUnit.MILLISECONDS);
      if (arrival == null) {
        throw new HttpTimeoutException("it has been silent for " + silence.toSeconds() + " s");
      }
      ended = arrival.isEmpty();
      if (!ended) {
        unread.addAll(arrival);
        subscription.join().request(1);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  @Override
  public void close() {
    subscription.thenAccept(Flow.Subscription::cancel).getNow(null);
  }

  @Override
  public void onSubscribe(Flow.Subscription given) {
    subscription.complete(given);
    given.request(1);
  }

  @Override
  public void onNext(List<ByteBuffer> buffers) {
    arrivals.add(buffers.isEmpty() ? List.of(ByteBuffer.allocate(0)) : buffers);
  }

  @Override
  public void onError(Throwable cause) {
    failure = cause;
    onComplete();
  }

  @Override
  public void onComplete() {
    arrivals.add(List.of());
  }
}
