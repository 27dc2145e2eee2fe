package org.otolith.platform.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.SubmissionPublisher;
import org.junit.jupiter.api.Test;

class ResponseStreamTest {
  private final SubmissionPublisher<List<ByteBuffer>> server =
      new SubmissionPublisher<>(Runnable::run, 8);
  private final InputStream body = ResponseStream.of(server, Duration.ofMillis(20));

  private void send(byte... bytes) {
    server.submit(List.of(ByteBuffer.wrap(bytes)));
  }

  @Test
  void piecesArriveInOrder() throws IOException {
    send((byte) 1, (byte) 2);
    send();
    send((byte) 3);
    server.close();
    assertThat(body.readAllBytes()).containsExactly(1, 2, 3);
  }

  @Test
  void silenceIsAFailure() throws IOException {
    send((byte) 200);
    assertThat(body.read()).isEqualTo(200);
    assertThatThrownBy(body::read).isInstanceOf(IOException.class).hasMessageContaining("silent");
  }

  @Test
  void aLostConnectionIsNotTheEndOfTheBody() {
    server.closeExceptionally(new IOException("reset"));
    assertThatThrownBy(body::read).isInstanceOf(IOException.class).hasMessageContaining("lost");
  }
}
