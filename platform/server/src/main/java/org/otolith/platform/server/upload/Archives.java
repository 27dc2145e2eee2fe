package org.otolith.platform.server.upload;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.otolith.platform.server.Refusal;
import org.otolith.platform.server.store.Disk;

/** Unpacks zip and tar archives. They may hold only plain files and folders. */
final class Archives {
  /** Room for the headers and padding of a tar archive with the most files. */
  private static final long TAR_OVERHEAD = 4096L * Upload.MOST_FILES;

  private Archives() {}

  static boolean isArchive(String name) {
    return name.matches("(?is).*\\.(zip|tar|tgz|tar\\.gz)");
  }

  /** Adds an archive's files to an upload. Its kind is told by its content. */
  static void unpack(String field, InputStream content, Upload upload) throws IOException {
    Path file = Files.createTempFile(upload.scratch(), "archive", "");
    Files.copy(content, file, StandardCopyOption.REPLACE_EXISTING);
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      in.mark(2);
      int magic = in.read() << 8 | in.read();
      in.reset();
      if (magic == ('P' << 8 | 'K')) {
        unzip(field, file, upload);
      } else {
        untar(field, magic == 0x1f8b ? new GZIPInputStream(in) : in, upload);
      }
    } catch (IOException | IllegalArgumentException e) {
      if (Disk.isFull(upload.scratch(), e)) {
        throw e;
      }
      throw Refusal.badInput("the archive is damaged, or is neither zip nor tar");
    }
    Files.delete(file);
  }

  private static void unzip(String field, Path file, Upload upload) throws IOException {
    // The JDK counts entries without making an object of each, but cannot tell a link.
    try (java.util.zip.ZipFile counted =
        new java.util.zip.ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      upload.expect(counted.size(), 0);
    }
    try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        upload.expect(0, entry.getSize());
        if (entry.isUnixSymlink()) {
          throw notPlain(entry.getName());
        }
        if (!entry.isDirectory()) {
          try (InputStream in = zip.getInputStream(entry)) {
            upload.add(field, entry.getName(), in);
          }
        }
      }
    }
  }

  private static void untar(String field, InputStream in, Upload upload) throws IOException {
    InputStream limited = new LimitedStream(in, upload.limit() + TAR_OVERHEAD, upload.excess());
    try (TarArchiveInputStream tar = new TarArchiveInputStream(limited, "UTF-8")) {
      int count = 0;
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        upload.expect(++count, entry.getRealSize());
        if (!entry.isCheckSumOK()) {
          throw new IOException("not a tar header");
        }
        if (!entry.isDirectory()) {
          byte kind = entry.getLinkFlag();
          if (entry.isSparse()
              || (kind != TarConstants.LF_NORMAL && kind != TarConstants.LF_OLDNORM)) {
            throw notPlain(entry.getName());
          }
          upload.add(field, entry.getName(), tar);
        }
      }
      if (count == 0) {
        throw new IOException("no entries");
      }
    }
  }

  private static Refusal notPlain(String name) {
    return Refusal.badInput(
        "the archive's " + Refusal.quote(name) + " is a link or a device, not a plain file");
  }
}
