//! Saving and restoring: one plain form for the state of every generator.

use alloc::string::String;
use alloc::vec::Vec;

use crate::error::{Error, exactly, in_range};
use crate::word::Word;

/// A generator's whole state as plain numbers, the same on every platform.
///
/// Each generator's page says what its words are. With the `serde` feature a state, and every generator,
/// is written as below. The numbers are decimal strings, since they can outgrow a double.
///
/// ```json
/// {"version":1,"generator":"lcg","parameters":["5","3","16"],"words":["7"],"position":0}
/// ```
///
/// A `State` is not checked until [`Save::restore`] reads it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct State {
    generator: String,
    parameters: Vec<u128>,
    words: Vec<u128>,
    position: usize,
}

/// A generator that can save and restore its whole state, buffer position included.
pub trait Save: Sized {
    /// The present state.
    fn save(&self) -> State;

    /// The generator that saved `state`.
    ///
    /// # Errors
    ///
    /// If the state is another generator's, has too few or too many numbers, or is impossible.
    fn restore(state: &State) -> Result<Self, Error>;
}

impl State {
    /// A state with no parameters, at position 0.
    pub fn new(generator: impl Into<String>, words: Vec<u128>) -> Self {
        Self { generator: generator.into(), parameters: Vec::new(), words, position: 0 }
    }

    /// The same state with these parameters.
    #[must_use]
    pub fn with_parameters(self, parameters: Vec<u128>) -> Self {
        Self { parameters, ..self }
    }

    /// The same state at this position in its block.
    #[must_use]
    pub fn with_position(self, position: usize) -> Self {
        Self { position, ..self }
    }

    /// The generator's name.
    pub fn generator(&self) -> &str {
        &self.generator
    }

    /// The constants of a generator whose name does not fix them.
    pub fn parameters(&self) -> &[u128] {
        &self.parameters
    }

    /// The words of the state.
    pub fn words(&self) -> &[u128] {
        &self.words
    }

    /// How many outputs of the present block are used up; 0 for a generator without blocks.
    pub fn position(&self) -> usize {
        self.position
    }

    /// The state of `generator` with these machine words, no parameters, and position 0.
    pub(crate) fn of<W: Word>(generator: &str, words: &[W]) -> Self {
        Self::new(generator, widen(words))
    }

    /// Returns this state if it was saved by `generator` and its position is at most `last_position`.
    pub(crate) fn check(&self, generator: &str, last_position: usize) -> Result<&Self, Error> {
        if self.generator != generator {
            return Err(Error::ForeignState { expected: generator.into(), found: self.generator.clone() });
        }
        in_range("the position", self.position as u128, 0, last_position as u128)?;
        Ok(self)
    }

    /// Returns the words, if the state passes [`State::check`] and has no parameters.
    pub(crate) fn words_without_parameters(
        &self,
        generator: &str,
        last_position: usize,
    ) -> Result<&[u128], Error> {
        exactly::<0>("parameters", &self.check(generator, last_position)?.parameters)?;
        Ok(&self.words)
    }
}

/// `words` as the numbers of a [`State`].
pub(crate) fn widen<W: Word>(words: &[W]) -> Vec<u128> {
    words.iter().map(|&word| u128::from(word.into())).collect()
}
