package org.exacta.internal.memo;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The notes of one task, in the order that it made them: finished steps, and then at most one loop
 * or fork under way. The journal's lock guards it against snapshots.
 */
final class Tape {
  static final int VALUE = 0;
  static final int LOOP = 1;
  static final int FORK = 2;

  /** A step that threw is run again, to throw again. */
  static final int THREW = 3;

  private static final int DEEPEST = 16;
  private static final byte[] NONE = {};

  final Journal journal;
  private final int lane;
  private final Packer finished = new Packer();
  private final Unpacker unread;
  private byte[] loop = NONE;
  private List<Tape> fork = List.of();

  Tape(Journal journal, int lane) {
    this.journal = journal;
    this.lane = lane;
    unread = new Unpacker(NONE);
  }

  Tape(Journal journal, int lane, Unpacker in, int depth) {
    Mismatch.unless(depth < DEEPEST, "its tasks nest too deeply");
    this.journal = journal;
    this.lane = lane;
    byte[] steps = in.bytes();
    finished.raw(steps);
    unread = new Unpacker(steps);
    loop = in.bytes();
    fork = readFork(in, depth + 1);
  }

  void write(Packer out) {
    writeFork(out.bytes(finished.toBytes()).bytes(loop), fork);
  }

  private static void writeFork(Packer out, List<Tape> tapes) {
    out.count(tapes.size());
    tapes.forEach(tape -> tape.write(out));
  }

  private List<Tape> readFork(Unpacker in, int depth) {
    List<Tape> tapes = new ArrayList<>();
    for (int count = in.length(12); tapes.size() < count; ) {
      tapes.add(new Tape(journal, tapes.size(), in, depth));
    }
    return tapes;
  }

  /** Tells whether the next step has been finished before. */
  boolean replaying() {
    return unread.hasMore();
  }

  /** Returns the note of the next step, or null if it threw. */
  @Nullable Unpacker replay(int kind) {
    int found = unread.tag();
    byte[] note = unread.bytes();
    Mismatch.unless(found == kind || found == THREW, "the steps differ");
    return found == THREW ? null : journal.open(lane, note);
  }

  /** Returns where a loop that was under way had got to. */
  Optional<Unpacker> loopSoFar() {
    return loop.length == 0 ? Optional.empty() : Optional.of(journal.open(lane, loop));
  }

  void noteLoop(Consumer<Packer> state) {
    journal.note(lane, state, note -> loop = note);
  }

  void finish(int kind, Consumer<Packer> value) {
    journal.note(
        lane,
        value,
        note -> {
          finished.tag(kind).bytes(note);
          loop = NONE;
          fork = List.of();
        });
  }

  /** Returns the tapes of the next step's tasks. */
  List<Tape> fork(int count) {
    List<Tape> tapes = fork;
    if (replaying()) {
      Unpacker note = replay(FORK);
      tapes = note == null ? List.of() : readFork(note, 0);
    } else if (tapes.isEmpty()) {
      tapes = IntStream.range(0, count).mapToObj(index -> new Tape(journal, index)).toList();
      synchronized (journal) {
        fork = tapes;
      }
    }
    Mismatch.unless(tapes.size() == count, "the tasks differ");
    return tapes;
  }

  void finishFork() {
    synchronized (journal) {
      finish(FORK, out -> writeFork(out, fork));
    }
  }
}
