//! Streams that are tied to each other, directly or by way of others.

/// Each stream points to an earlier one of its group, or else to itself.
pub(crate) struct Groups(Vec<usize>);

impl Groups {
    /// The groups that these `pairs` make of that number of `streams`.
    pub(crate) fn of(streams: usize, pairs: impl Iterator<Item = [usize; 2]>) -> Self {
        let mut earlier: Vec<usize> = (0..streams).collect();
        for pair in pairs {
            let [x, y] = pair.map(|mut stream| {
                while earlier[stream] != stream {
                    // Skipping a link on the way keeps the paths short.
                    earlier[stream] = earlier[earlier[stream]];
                    stream = earlier[stream];
                }
                stream
            });
            earlier[x.max(y)] = x.min(y);
        }
        // In this order, what a stream points to already points to the first of its group.
        for stream in 0..streams {
            earlier[stream] = earlier[earlier[stream]];
        }
        Self(earlier)
    }

    pub(crate) fn are_tied(&self, x: usize, y: usize) -> bool {
        self.0[x] == self.0[y]
    }

    pub(crate) fn is_first(&self, stream: usize) -> bool {
        self.0[stream] == stream
    }
}
