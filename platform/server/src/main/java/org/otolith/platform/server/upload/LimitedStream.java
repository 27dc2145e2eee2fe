package org.otolith.platform.server.upload;

import java.io.InputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.otolith.platform.server.Refusal;

/** A stream that is refused as soon as it has given too many bytes. */
public final class LimitedStream extends ProxyInputStream {
  private final String complaint;
  private long left;

  public LimitedStream(InputStream in, long limit, String complaint) {
    super(in);
    this.left = limit;
    this.complaint = complaint;
  }

  @Override
  protected void afterRead(int count) {
    left -= Math.max(0, count);
    if (left < 0) {
      throw Refusal.tooLarge(complaint);
    }
  }
}
