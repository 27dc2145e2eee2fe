package org.otolith.platform.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.otolith.platform.host.Container;
import org.otolith.platform.host.Installation;

/** The entry point that the launchers call. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Terminal terminal =
        new Terminal(
            writer(FileDescriptor.out),
            writer(FileDescriptor.err),
            Boolean.getBoolean("otolith.terminal"));
    Cli cli = new Cli(folders -> Container.start(Installation.ofLauncher(), folders), terminal);
    Runtime.getRuntime().addShutdownHook(new Thread(cli::stop));
    System.exit(cli.execute(List.of(args)));
  }

  /** A locale of plain ASCII usually means that none was set, and would garble users' names. */
  private static PrintWriter writer(FileDescriptor stream) {
    Charset charset = StandardCharsets.UTF_8;
    String local = System.getProperty("native.encoding", "UTF-8");
    if (Charset.isSupported(local) && !Charset.forName(local).equals(StandardCharsets.US_ASCII)) {
      charset = Charset.forName(local);
    }
    return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), charset), true);
  }
}
