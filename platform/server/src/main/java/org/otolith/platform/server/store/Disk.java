package org.otolith.platform.server.store;

import com.google.common.base.Throwables;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.otolith.platform.host.Folders;

/** File operations that outlast a loss of power, and questions about space. */
public final class Disk {
  /** With less than this free, a failure is put down to the disk. */
  private static final long FULL_BYTES = 64 * 1024;

  private Disk() {}

  /** Forces a file, or a folder and all that it holds, to the disk. */
  public static void syncTree(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      for (Path entry : Folders.list(path)) {
        syncTree(entry);
      }
      syncFolder(path);
    } else {
      try (FileChannel file = FileChannel.open(path, StandardOpenOption.WRITE)) {
        file.force(true);
      }
    }
  }

  /** Forces a folder's list of names to the disk, where the system has such an operation. */
  public static void syncFolder(Path folder) throws IOException {
    if (isPosix(folder)) {
      try (FileChannel names = FileChannel.open(folder, StandardOpenOption.READ)) {
        names.force(true);
      }
    }
  }

  /** Puts a file in place whole, over any that is there. */
  public static void replace(Path source, Path target) throws IOException {
    Path hidden = target.resolveSibling(".new-" + target.getFileName());
    try {
      Files.copy(source, hidden, StandardCopyOption.REPLACE_EXISTING);
      syncTree(hidden);
      Files.move(hidden, target, StandardCopyOption.ATOMIC_MOVE);
      syncFolder(Folders.parent(target));
    } finally {
      Files.deleteIfExists(hidden);
    }
  }

  /** Gives a folder those files of another that it lacks, as hard links where there can be. */
  public static void linkTree(Path source, Path target) throws IOException {
    for (Path file : Folders.files(source)) {
      Path link = target.resolve(source.relativize(file));
      if (!Files.exists(link)) {
        Files.createDirectories(link.getParent());
        try {
          Files.createLink(link, file);
        } catch (UnsupportedOperationException | FileSystemException e) {
          Files.copy(file, link);
        }
      }
    }
  }

  /** Returns the names of a folder's files at any depth, with slashes, leaving out hidden ones. */
  public static List<String> names(Path folder) throws IOException {
    return Folders.files(folder).stream()
        .map(file -> folder.relativize(file).toString().replace(File.separatorChar, '/'))
        .filter(name -> !name.startsWith("."))
        .toList();
  }

  /** Returns the bytes in a folder that may be changing. */
  public static long size(File folder) {
    File[] entries = folder.listFiles();
    return entries == null ? folder.length() : Stream.of(entries).mapToLong(Disk::size).sum();
  }

  public static long free(Path folder) {
    return folder.toFile().getUsableSpace();
  }

  /** Returns whether a failure to work in a folder came of a lack of space. */
  public static boolean isFull(Path folder, Throwable failure) {
    return free(folder) < FULL_BYTES
        || Throwables.getCausalChain(failure).stream()
            .filter(IOException.class::isInstance)
            .map(cause -> String.valueOf(cause.getMessage()))
            .anyMatch(text -> text.matches("(?s).*(No space left|quota exceeded|SQLITE_FULL).*"));
  }

  /** Returns the attribute that keeps other users out of a new file or folder, if there is one. */
  public static FileAttribute<?>[] ownerOnly(Path path, String permissions) {
    return isPosix(path)
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
        }
        : new FileAttribute<?>[0];
  }

  private static boolean isPosix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }
}
