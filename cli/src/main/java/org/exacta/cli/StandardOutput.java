package org.exacta.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Standard output, which remembers whether a write failed because the reader of a pipe had left, as
 * {@code head} does.
 */
final class StandardOutput extends OutputStream {
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private boolean abandoned;

  boolean isAbandoned() {
    return abandoned;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      abandoned = String.valueOf(e.getMessage()).contains("pipe");
      throw e;
    }
  }
}
