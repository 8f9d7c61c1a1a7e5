package org.exacta.diagnostics;

/** How often one kind of move was tried and accepted. */
public record Acceptance(String move, long proposed, long accepted) {
  /** Returns the share accepted, or NaN if none was tried. */
  public double rate() {
    return (double) accepted / proposed;
  }
}
