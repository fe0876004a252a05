use alloc::sync::Arc;

use leaprand_jump::{Distance, Jump};

/// Burton and Page's (1992, Fig. 6) random split: a node x has the children next(x) and rand(x), where rand(i) is
/// element i of a fixed sequence.
///
/// A node here is a generator, and its value is its next output. The left child is the node one step on. The right
/// child is the origin, advanced by the node's value. Where one output cannot reach the whole period, the value is
/// as many outputs as can, up to 256 bits, read as the digits of one number.
///
/// Prefer [`Key`](crate::Key) for new work. This scheme has hazards:
///
/// - A left child replays its parent, one step late, so draw only from nodes that you do not split.
/// - Nothing keeps the streams apart. With n of length L, expect n (n - 1) (2 L - 1) / (2 period) overlapping pairs.
/// - On MINSTD, the root value 1 makes the two subtrees equal.
///
/// ```
/// use leaprand_split::RandomSplit;
/// use leaprand_split::generators::{Generator, Minstd0};
/// use leaprand_split::jump::Jump;
///
/// // The paper counts a seed as the first element of its sequence, so step back once.
/// let starting_with = |x| Minstd0::new(x).map(|mut rng| { rng.rewind(1_u8); rng });
/// let (left, right) = RandomSplit::new(starting_with(1)?, starting_with(2)?).split();
/// assert_eq!([left.into_inner().step(), right.into_inner().step()], [2 * 16807, 16807 * 16807]);
/// # Ok::<(), leaprand_split::generators::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RandomSplit<G> {
    /// The start of the sequence in which right children are found.
    origin: Arc<G>,
    node: G,
    /// How many outputs make the value of a node.
    digits: usize,
}

/// A node's value need reach no further than 2^this, however long the period is.
const MAX_REACH_LOG2: u32 = 256;

/// How many values a native output of `rng` can take.
fn radix<G: Jump>(rng: &G) -> u128 {
    let range = rng.format().range();
    u128::from(range.end() - range.start()) + 1
}

impl<G: Jump> RandomSplit<G> {
    /// The tree at `root`, whose right children are found in the sequence of `origin`.
    pub fn new(origin: G, root: G) -> Self {
        let widest = Distance::pow2(MAX_REACH_LOG2);
        let reach = origin.period_divisor().map_or(widest.clone(), |period| period.min(widest));
        let radix = radix(&root);
        let mut digits = 1;
        // How many values that number of digits can have.
        let mut values = Distance::from(radix);
        while values < reach {
            digits += 1;
            values = values * radix;
        }
        Self { origin: Arc::new(origin), node: root, digits }
    }

    /// The left and the right child.
    pub fn split(self) -> (Self, Self) {
        let mut right =
            Self { origin: Arc::clone(&self.origin), node: G::clone(&self.origin), digits: self.digits };
        right.node.advance(self.value());
        let mut left = self;
        left.node.step();
        (left, right)
    }

    /// The node's next outputs as the digits of one number, the first highest.
    fn value(&self) -> Distance {
        let radix = radix(&self.node);
        let mut ahead = self.node.clone();
        let mut value = Distance::ZERO;
        for _ in 0..self.digits {
            let digit: u64 = ahead.step().into();
            value = value * radix + digit;
        }
        value
    }

    /// This node's generator.
    pub fn into_inner(self) -> G {
        self.node
    }
}
