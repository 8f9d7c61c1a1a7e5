package org.exacta.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.exacta.internal.memo.Mismatch;
import org.exacta.internal.memo.Packer;
import org.exacta.internal.memo.Unpacker;
import org.exacta.likelihood.LatentDraw;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.workflow.internal.store.Ledger;
import org.jspecify.annotations.Nullable;

/**
 * One chain's latents. Every draw counts towards the moments. Whenever the draws kept would pass a
 * budget, every second one is dropped, so they stay evenly spaced.
 */
final class ChainLatents {
  private static final int VALUES = 2_000_000;
  private static final int DRAWS = 2000;
  private static final int MOST_VALUES = 50_000_000;

  final LatentMoments moments;
  final List<double[]> kept = new ArrayList<>();
  int stride = 1;

  private final int capacity;
  private final StreamKey key;
  private int seen;

  /** Takes each draw that is kept, so that a checkpoint need not write them all again. */
  @Nullable Ledger file;

  ChainLatents(int latentCount, int chainCount, StreamKey key) {
    this.key = key;
    moments = new LatentMoments(latentCount);
    capacity =
        Math.max(
            8,
            Math.max(VALUES / latentCount, Math.min(DRAWS, MOST_VALUES / latentCount))
                / chainCount);
  }

  /** Takes the chain's next draw. Its stream is its own, so the parameters' draws do not change. */
  void add(Function<Randomness, LatentDraw> latents) {
    LatentDraw draw = latents.apply(key.child(seen).open());
    moments.add(draw, 1);
    if (seen++ % stride == 0) {
      kept.add(draw.values());
      if (file != null) {
        file.appendRecord(new Packer().count(seen - 1).numbers(draw.values()));
      }
    }
    if (kept.size() > capacity) {
      for (int i = 0; 2 * i < kept.size(); i++) {
        kept.set(i, kept.get(2 * i));
      }
      kept.subList((kept.size() + 1) / 2, kept.size()).clear();
      stride *= 2;
    }
  }

  void write(Packer out) {
    moments.write(out.count(seen).count(stride));
  }

  void read(Unpacker in) {
    seen = in.count();
    stride = in.count();
    Mismatch.unless(stride > 0, "a stride is zero");
    moments.read(in);
  }

  /** Takes back a record of the file, after {@link #read}. */
  void readKept(Unpacker record) {
    if (record.count() % stride == 0) {
      kept.add(record.numbers(moments.means.length));
    }
  }
}
