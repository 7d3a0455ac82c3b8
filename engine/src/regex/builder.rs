//! Makes an expression from smaller ones.

use std::sync::Arc;

use unicode_normalization::is_nfc;

use super::terms::Oversize;
use super::{EMPTY, EPSILON, Regex, Term, Terms};
use crate::automaton::Letter;
use crate::interning::Names;
use crate::{BuildError, Error};

/// Makes a [`Regex`] from its parts. Any name is one letter, so nothing needs quoting.
///
/// ```
/// use sentential_engine::{Regex, RegexBuilder};
///
/// let more = RegexBuilder::word(&[",", "id"]).star();
/// let list = Regex::builder().letter("[").letter("id").then(more).letter("]").build()?;
/// assert_eq!(list.to_string(), r#""[""id"(,"id")*"]""#);
/// # Ok::<(), sentential_engine::BuildError>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct RegexBuilder {
    /// In postfix order, so that no depth of nesting makes anything recurse.
    steps: Vec<Step>,
}

#[derive(Clone, Debug)]
enum Step {
    Letter(String),
    Whole(Box<Regex>),
    /// Of so many operands. With none it is ε.
    Concatenation(usize),
    /// Of so many operands. With none it is ∅.
    Union(usize),
    Star,
    Plus,
}

impl Regex {
    /// A builder that starts from ε.
    pub fn builder() -> RegexBuilder {
        RegexBuilder::word(&[])
    }
}

impl From<&Regex> for RegexBuilder {
    fn from(regex: &Regex) -> Self {
        Self { steps: vec![Step::Whole(Box::new(regex.clone()))] }
    }
}

impl RegexBuilder {
    /// The expression ∅, which has no word.
    pub fn nothing() -> Self {
        Self { steps: vec![Step::Union(0)] }
    }

    /// The expression of just this word. With no letter it is ε.
    pub fn word(letters: &[&str]) -> Self {
        let steps = letters.iter().map(|&name| Step::Letter(name.into()));
        Self { steps: steps.chain([Step::Concatenation(letters.len())]).collect() }
    }

    /// All of this, followed by one letter.
    pub fn letter(self, name: &str) -> Self {
        self.then(Self { steps: vec![Step::Letter(name.into())] })
    }

    /// All of this, followed by the other.
    pub fn then(mut self, other: Self) -> Self {
        let earlier = match self.steps.pop_if(|last| matches!(last, Step::Concatenation(_))) {
            Some(Step::Concatenation(operands)) => operands,
            _ => 1,
        };
        self.steps.extend(other.steps);
        self.with(Step::Concatenation(earlier + 1))
    }

    /// All of this, or else the other.
    pub fn or(mut self, other: Self) -> Self {
        let earlier = match self.steps.pop_if(|last| matches!(last, Step::Union(_))) {
            Some(Step::Union(operands)) => operands,
            _ => 1,
        };
        self.steps.extend(other.steps);
        self.with(Step::Union(earlier + 1))
    }

    /// All of this, any number of times.
    pub fn star(self) -> Self {
        self.with(Step::Star)
    }

    /// All of this, once or more.
    pub fn plus(self) -> Self {
        self.with(Step::Plus)
    }

    /// All of this, or ε.
    pub fn optional(self) -> Self {
        self.or(Self::word(&[]))
    }

    /// The expression, if its letters can be written, and it is neither too long nor too deep to be read again.
    pub fn build(self) -> Result<Regex, BuildError> {
        let regex = self.evaluate()?;
        BuildError::check_names(regex.letters.iter())?;
        if let Some(name) = regex.letters.iter().find(|name| name.contains(char::is_control) || !is_nfc(name)) {
            return Err(BuildError::UnwritableLetter(name.into()));
        }
        Ok(regex)
    }

    fn with(mut self, step: Step) -> Self {
        self.steps.push(step);
        self
    }

    fn evaluate(self) -> Result<Regex, Oversize> {
        let (mut terms, mut letters, mut stack) = (Terms::new(), Names::default(), Vec::<Term>::new());
        for step in self.steps {
            let term = match step {
                Step::Letter(name) => terms.letter(Letter::at(letters.intern(&name))),
                Step::Whole(regex) => {
                    let own: Vec<Letter> = regex.letters.iter().map(|name| Letter::at(letters.intern(name))).collect();
                    terms.import(&regex.terms, regex.root, &own)
                }
                Step::Concatenation(operands) => terms.product(&stack.split_off(stack.len() - operands)),
                Step::Union(operands) => terms.union(stack.split_off(stack.len() - operands)),
                Step::Star => terms.star(stack.pop().unwrap_or(EMPTY)),
                Step::Plus => {
                    let once = stack.pop().unwrap_or(EMPTY);
                    let more = terms.star(once);
                    terms.concat(once, more)
                }
            };
            terms.check_limits(term)?;
            stack.push(term);
        }
        terms.work = 0;
        Ok(Regex { terms, root: stack.pop().unwrap_or(EPSILON), letters: Arc::new(letters) })
    }
}

/// # Combinations
///
/// These fail only if the result is too long or too deep. [`Self::to_automaton`] leads to the other constructions.
impl Regex {
    /// The expression of the words of either.
    pub fn union(&self, other: &Regex) -> Result<Regex, Error> {
        Ok(RegexBuilder::from(self).or(other.into()).evaluate()?)
    }

    /// The expression of a word of this one, followed by a word of the other.
    pub fn concatenation(&self, other: &Regex) -> Result<Regex, Error> {
        Ok(RegexBuilder::from(self).then(other.into()).evaluate()?)
    }

    /// The expression of the language's Kleene star.
    pub fn starred(&self) -> Result<Regex, Error> {
        Ok(RegexBuilder::from(self).star().evaluate()?)
    }
}
