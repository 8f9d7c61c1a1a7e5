package org.exacta.workflow.internal.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.exacta.error.InputException;
import org.exacta.internal.text.Message;
import org.exacta.internal.text.Names;

/** Words failures of the file system for users. */
public final class FileErrors {
  /** A path loses the second slash of hdfs:// or s3://. A single letter is a drive of Windows. */
  private static final Pattern ADDRESS =
      Pattern.compile("(?s)([A-Za-z][A-Za-z0-9+.-]+:(?=[/\\\\])|[\\w.-]+@[\\w.-]+:).*");

  private static final Pattern FULL = Pattern.compile("(?i)space|quota|too large");
  private static final Pattern HELD =
      Pattern.compile("(?i)another process|user-mapped section|denied");

  private FileErrors() {}

  /**
   * Returns a path to write to, unless it was meant as an address and would make a local folder of
   * that name.
   */
  public static Path local(Path path) {
    Matcher address = ADDRESS.matcher(path.toString());
    if (address.matches()) {
      throw new InputException(
          Message.of(
              "The address at %s cannot be used, since Exacta reads and writes only this machine's files. Give a local path, and copy the files from there or to there.",
              Names.quote(address.group(1) + (address.group(1).contains("@") ? "" : "//"))));
    }
    if (path.startsWith("~")) {
      throw new InputException(
          Names.quote(path.toString())
              + " would make a folder named ~, since no shell expanded it; give the home folder's full path.");
    }
    return path;
  }

  /**
   * Tells whether a failure may come from another program that has the file open, as Excel or a
   * virus scanner does on Windows.
   */
  public static boolean mayBeHeld(IOException failure) {
    return failure instanceof AccessDeniedException || HELD.matcher(reason(failure)).find();
  }

  /** Leaves out the path, whose own words must not be taken for the system's. */
  private static String reason(IOException failure) {
    return failure instanceof FileSystemException system
        ? Objects.requireNonNullElse(
            system.getReason(),
            failure instanceof AccessDeniedException
                ? "access is denied"
                : "the file system refused")
        : String.valueOf(failure.getMessage()).replaceFirst("(?s).* \\((.*)\\)$", "$1");
  }

  /** Returns the error for an action, such as "read", that failed on a path the user gave. */
  public static InputException cannot(String action, Path path, IOException cause) {
    String reason;
    if (cause instanceof NoSuchFileException && ADDRESS.matcher(path.toString()).matches()) {
      reason = "it is an address, and only this machine's files are read. Copy it here first.";
    } else if (cause instanceof NoSuchFileException) {
      reason = "there is no such file. " + suggestion(path);
    } else if (cause instanceof AccessDeniedException) {
      reason =
          "permission is denied. Change its permissions, close any program that has it open, or use another path.";
    } else {
      String detail =
          cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
      reason =
          Objects.requireNonNullElse(detail, "something else is in its place")
              + ". Check the path.";
    }
    return new InputException("Cannot " + action + " " + path + ": " + reason, cause);
  }

  private static String suggestion(Path path) {
    String name = String.valueOf(path.getFileName());
    String extension = name.substring(Math.max(0, name.lastIndexOf('.')));
    String[] siblings =
        path.toAbsolutePath()
            .resolveSibling(".")
            .toFile()
            .list((folder, each) -> each.endsWith(extension));
    if (siblings == null || siblings.length == 0) {
      return "Check the path.";
    }
    return Names.suggestion(name, Stream.of(siblings).sorted().toList()) + "Check the path.";
  }

  /**
   * Returns the failure of a write that was allowed to begin, as on a full disk or when another
   * program holds the file.
   */
  public static UncheckedIOException writeFailed(Path path, IOException cause) {
    String reason = reason(cause).replaceFirst("[.\\s]+$", "");
    String held = "Close any program that has it open, such as Excel, and check its permissions";
    String remedy =
        mayBeHeld(cause)
            ? held
            : FULL.matcher(reason).find()
                ? "Check that the disk has space"
                : "Check that the disk has space, and that no other program has the file open";
    return new UncheckedIOException(
        "Cannot write " + path + ": " + reason + ". " + remedy + ".", cause);
  }
}
