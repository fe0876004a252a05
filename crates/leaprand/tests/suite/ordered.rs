//! Ordered reductions, against the tree as its definition gives it.

use leaprand::generators::*;
use leaprand::prelude::*;
use leaprand::split::Substreams;
use rayon::prelude::*;

use crate::common::*;

fn by_definition<T: Clone>(items: &[T], combine: &impl Fn(T, T) -> T) -> T {
    if let [only] = items {
        return only.clone();
    }
    let (first, rest) = items.split_at(1 << (items.len() - 1).ilog2());
    combine(by_definition(first, combine), by_definition(rest, combine))
}

#[test]
fn the_tree_is_the_same_wherever_the_work_is_cut() {
    fn property(len: u8, longest_piece: u8) -> bool {
        let bracket = |a: String, b: String| format!("({a} {b})");
        let items: Vec<String> = (0..=len).map(|i| i.to_string()).collect();
        let pieces = items.clone().into_par_iter().with_max_len(usize::from(longest_piece % 16) + 1);
        pieces.reduce_in_order(bracket) == Some(by_definition(&items, &bracket))
    }
    check(300, property as fn(u8, u8) -> bool);
    assert_eq!((0..0).into_par_iter().reduce_in_order(|a, b| a - b), None);
    assert_eq!((0..0).into_par_iter().sum_in_order::<i32>(), 0);
}

#[test]
fn a_sum_has_the_same_bits_on_any_number_of_threads() {
    let streams = Streams::new(Pcg64::new(1, 2));
    let value = |mut rng: Pcg64| (9.0 * rng.next_normal()).exp();
    let values: Vec<f64> = streams.iter().take(10_007).map(value).collect();
    for threads in [1, 2, 7] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let total: f64 = pool.install(|| streams.par_take(10_007).unwrap().map(value).sum_in_order());
        assert_eq!(total, by_definition(&values, &|a, b| a + b));
    }
}

#[test]
fn parallel_substreams_are_those_of_get() {
    let substreams = Substreams::new(Minstd::new(1).unwrap());
    let second_replication = |mut stream: leaprand::split::Stream<Minstd>| {
        stream.reset_next_substream().unwrap();
        stream.step()
    };
    let expected: Vec<u32> = (0..40).map(|i| second_replication(substreams.get(i).unwrap())).collect();
    assert_eq!(substreams.par_take(40).unwrap().map(second_replication).collect::<Vec<_>>(), expected);
    assert_eq!(
        substreams.par_range(5..40).unwrap().map(second_replication).collect::<Vec<_>>(),
        expected[5..]
    );
    assert!(substreams.par_take(1266).is_err() && substreams.streams().par_take(1266).is_err());
}
