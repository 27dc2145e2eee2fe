package org.otolith.platform.host;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A working folder with one owner at a time. Ownership is a file lock, which the operating system
 * gives up however the process ends, so a folder that a killed process left can be told from one in
 * use.
 */
public final class OwnedFolder implements AutoCloseable {
  private static final String LOCK = "owner.lock";

  /**
   * Closing any channel to a file drops the process's lock on it, so ours are never opened twice.
   */
  private static final Set<Path> OWNED_HERE = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileChannel lock;

  private OwnedFolder(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  /** Makes a folder that only this user can enter, whose name starts with a prefix. */
  public static OwnedFolder create(Path parent, String prefix) throws IOException {
    while (true) {
      Path path = parent.resolve(prefix + Long.toHexString(ThreadLocalRandom.current().nextLong()));
      try {
        makePrivate(path);
      } catch (FileAlreadyExistsException e) {
        continue;
      }
      // Another process may take the new folder for an abandoned one before it is locked.
      Optional<OwnedFolder> owned = claim(path);
      if (owned.isPresent()) {
        return owned.get();
      }
    }
  }

  /** Takes a folder, unless it has an owner or is gone. */
  public static Optional<OwnedFolder> claim(Path folder) throws IOException {
    Path path = Folders.parent(folder).toRealPath().resolve(folder.getFileName());
    if (!Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS) || !OWNED_HERE.add(path)) {
      return Optional.empty();
    }
    FileChannel channel = null;
    boolean taken = false;
    try {
      channel = FileChannel.open(path.resolve(LOCK), CREATE, WRITE, LinkOption.NOFOLLOW_LINKS);
      taken = channel.tryLock() != null && Files.exists(path.resolve(LOCK));
      return taken ? Optional.of(new OwnedFolder(path, channel)) : Optional.empty();
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } finally {
      if (!taken) {
        if (channel != null) {
          channel.close();
        }
        OWNED_HERE.remove(path);
      }
    }
  }

  /** Takes the folders with this one's user and parent, and a prefix, whose owners have died. */
  public List<OwnedFolder> claimAbandoned(String prefix) throws IOException {
    List<OwnedFolder> abandoned = new ArrayList<>();
    for (Path sibling : Folders.list(Folders.parent(path))) {
      try {
        if (sibling.getFileName().toString().startsWith(prefix)
            && !sibling.equals(path)
            && Files.exists(sibling.resolve(LOCK))
            && Files.getOwner(sibling).equals(Files.getOwner(path))) {
          claim(sibling).ifPresent(abandoned::add);
        }
      } catch (NoSuchFileException e) {
        // Its owner has just removed it.
      }
    }
    return abandoned;
  }

  public Path path() {
    return path;
  }

  /** Deletes the folder as far as it can. A later process clears whatever is left. */
  public void delete() {
    try {
      if (lock.isOpen()) {
        for (Path entry : Folders.list(path)) {
          if (!entry.endsWith(LOCK)) {
            Folders.delete(entry);
          }
        }
        Files.deleteIfExists(path.resolve(LOCK));
        // Windows keeps a deleted file's name, and so its folder, until the file is closed.
        close();
        Files.deleteIfExists(path);
      }
    } catch (IOException e) {
      Log.debug("could not delete " + path, e);
    } finally {
      close();
    }
  }

  /** Gives the folder up, and leaves it as it is. */
  @Override
  public synchronized void close() {
    if (lock.isOpen()) {
      try {
        lock.close();
      } catch (IOException e) {
        Log.debug("could not unlock " + path, e);
      }
      OWNED_HERE.remove(path);
    }
  }

  private static void makePrivate(Path path) throws IOException {
    if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createDirectory(
          path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    } else {
      Files.createDirectory(path);
    }
  }
}
