//! What every check is given.

use leaprand_jump::Distance;
use num_traits::ToPrimitive;

use super::scope::Scope;
use crate::chance::CHANCE;
use crate::error::Error;
use crate::model::streams::Streams;
use crate::report::finding::Report;
use crate::search::image::Image;

/// The second half of a check that had to be planned.
pub(super) type Search<'a> = Box<dyn FnOnce() -> Result<Report, Error> + 'a>;

/// Streams that all differ, or the same part of each of those, and what an audit may spend on them.
pub(super) struct Case<'a> {
    pub(super) streams: &'a Streams<'a>,
    pub(super) scope: &'a Scope<'a>,
    /// The streams as points. The checks share it, since it keeps the factors of the period once it has found them.
    pub(super) image: Option<&'a dyn Image>,
    /// The components that are searched one by one, or `None` if they are unknown.
    pub(super) components: Option<Vec<Component<'a>>>,
}

/// The streams in one component of a combined or reducible generator.
pub(super) struct Component<'a> {
    pub(super) index: usize,
    pub(super) image: Box<dyn Image + 'a>,
    pub(super) period: Distance,
}

impl<'a> Case<'a> {
    /// For the checks that search no image.
    pub(super) fn of_states(streams: &'a Streams<'a>, scope: &'a Scope<'a>) -> Self {
        Self { streams, scope, image: None, components: Some(Vec::new()) }
    }

    pub(super) fn new(streams: &'a Streams<'a>, image: Option<&'a dyn Image>, scope: &'a Scope<'a>) -> Self {
        let components = match image.map(Image::components) {
            Some(None) => None,
            Some(Some(images)) if images.len() > 1 => Some(Component::numbered(0, images)),
            // A single component is the whole generator, and needs no search of its own.
            _ => Some(Vec::new()),
        };
        Self { streams, scope, image, components }
    }
}

impl<'a> Component<'a> {
    /// Numbers the `images` from `first_index` on.
    pub(super) fn numbered(first_index: usize, images: Vec<Box<dyn Image + 'a>>) -> Vec<Self> {
        (first_index..)
            .zip(images)
            .map(|(index, image)| Self { index, period: image.period().into(), image })
            .collect()
    }

    /// The period, as far as a float reaches.
    pub(super) fn states(&self) -> f64 {
        self.period.to_biguint().to_f64().unwrap_or(f64::MAX).min(f64::MAX)
    }

    /// Whether even two random streams would be in the same state too often for that to be a finding.
    pub(super) fn is_too_short(&self) -> bool {
        self.states() < 1.0 / CHANCE
    }
}
