//! Constructions on one finite automaton. States keep their names.

use std::sync::Arc;

use super::subsets::{Subsets, check_size};
use super::{Automaton, Letter, Move, Sketch, State};
use crate::error::Misuse;
use crate::grammar::transform::{Images, images_of};
use crate::interning::Names;
use crate::transformation::Kind;
use crate::{Budget, Error, Refusal, Transformation};

/// # Constructions
///
/// Each returns a new automaton, with ids of its own. States keep their names where they can.
impl Automaton {
    /// The construction of this name. Mapping needs more than a name, and the conversions are in `language`.
    pub(crate) fn transformed(&self, transformation: Transformation, budget: &Budget) -> Result<Automaton, Refusal> {
        use Transformation as T;
        budget.spend(self.size())?;
        Ok(match transformation {
            T::RemoveUseless => self.trimmed(),
            T::RemoveEpsilon => self.without_epsilon(budget)?,
            T::Determinize if self.is_deterministic() => self.clone(),
            T::Determinize => self.determinised(budget)?,
            T::Minimize => self.minimised(budget)?,
            T::Complete => self.completed()?,
            T::Complement => self.complemented(budget)?,
            T::Reverse => self.reversed(),
            T::Star => self.starred(),
            T::RemoveUnit
            | T::Cnf
            | T::Gnf
            | T::RemoveLeftRecursion
            | T::LeftFactor
            | T::ExpandEbnf
            | T::Map
            | T::ToNltk
            | T::ToYacc
            | T::ToAntlr
            | T::StronglyRightLinear
            | T::LeftLinear
            | T::ToAutomaton
            | T::ToRegex
            | T::ToGrammar
            | T::ToPda
            | T::ToEmptyStack
            | T::ToFinalState => return Err(Misuse::WrongKind(transformation, Kind::FiniteAutomaton).into()),
        })
    }

    /// The automaton of the empty language: one state, since a file needs a start.
    pub(crate) fn nothing(&self) -> Automaton {
        let mut sketch = Sketch::over(&self.letters);
        let start = sketch.add_state(self.starts().first().map_or("0", |&start| self.state_name(start)), false);
        sketch.starts.push(start);
        sketch.finish()
    }

    /// The same language, without unreachable or dead states. The empty language keeps one state, for a start.
    pub fn without_useless(&self) -> Automaton {
        self.trimmed()
    }

    pub(crate) fn trimmed(&self) -> Automaton {
        let (reached, productive) = (self.reached_from(self.starts()), self.reaching_finals());
        self.restricted(|state| reached[state.index()] && productive[state.index()])
    }

    /// The same language, without ε-moves.
    ///
    /// Each state takes over the moves of its ε-closure, which can be quadratic. States that this cuts off go.
    pub fn without_epsilon(&self, budget: &Budget) -> Result<Automaton, Error> {
        let mut sketch = Sketch { moves: Vec::new(), ..self.sketch() };
        let was_reached = self.reached_from(self.starts());
        let mut is_kept = vec![false; self.states().len()];
        let mut visited_for = vec![None; is_kept.len()];
        let mut pending: Vec<State> = self.states().filter(|state| !was_reached[state.index()]).collect();
        pending.extend(self.starts());
        while let Some(state) = pending.pop() {
            if std::mem::replace(&mut is_kept[state.index()], true) {
                continue;
            }
            let mut closure = vec![state];
            while let Some(member) = closure.pop() {
                if visited_for[member.index()].replace(state) == Some(state) {
                    continue;
                }
                budget.spend(1 + self.moves_from(member).len())?;
                sketch.accepting[state.index()] |= self.is_final(member);
                for step in self.moves_from(member) {
                    if step.label.is_none() {
                        closure.push(step.to);
                    } else {
                        sketch.add_move(state, step.label, step.to);
                        pending.extend((!is_kept[step.to.index()]).then_some(step.to));
                    }
                }
            }
            check_size(0, sketch.moves.len())?;
        }
        Ok(sketch.finish().restricted(|state| is_kept[state.index()]))
    }

    /// Whether every state has a move on every letter.
    pub fn is_complete(&self) -> bool {
        let letters = |state| self.moves_from(state).chunk_by(|a, b| a.label == b.label);
        self.states().all(|state| letters(state).filter(|same| same[0].label.is_some()).count() == self.letters.len())
    }

    /// The same language, with a move on every letter from every state. Those that were missing lead to a new `sink`.
    pub fn completed(&self) -> Result<Automaton, Error> {
        let mut sketch = self.sketch();
        if !self.is_complete() {
            check_size(0, (self.states().len() + 1).saturating_mul(self.letters.len()))?;
            let sink = sketch.add_state("sink", false);
            for label in self.alphabet().map(Some) {
                let lacking = self.states().filter(|&state| self.moves_on(state, label).is_empty());
                lacking.chain([sink]).for_each(|state| sketch.add_move(state, label, sink));
            }
        }
        Ok(sketch.finish_renaming())
    }

    /// The automaton of the other words over its alphabet. It is deterministic, and so can be exponential.
    pub fn complemented(&self, budget: &Budget) -> Result<Automaton, Error> {
        if !self.is_deterministic() || self.starts().is_empty() {
            return self.determinised(budget)?.complemented(budget);
        }
        let mut sketch = self.completed()?.sketch();
        sketch.accepting.iter_mut().for_each(|accepts| *accepts = !*accepts);
        Ok(sketch.finish())
    }

    /// The automaton of the reversed words.
    pub fn reversed(&self) -> Automaton {
        let mut sketch = Sketch { starts: self.finals().collect(), ..self.sketch() };
        sketch.accepting.fill(false);
        self.starts().iter().for_each(|start| sketch.accepting[start.index()] = true);
        sketch.moves.iter_mut().for_each(|step| *step = Move { from: step.to, to: step.from, ..*step });
        if sketch.starts.is_empty() { self.nothing() } else { sketch.finish() }
    }

    /// The automaton of the language's Kleene star.
    pub fn starred(&self) -> Automaton {
        let mut sketch = self.sketch();
        let hub = sketch.add_state("start", true);
        self.starts().iter().for_each(|&start| sketch.add_move(hub, None, start));
        self.finals().for_each(|state| sketch.add_move(state, None, hub));
        Sketch { starts: vec![hub], ..sketch }.finish_renaming()
    }

    /// The image under a homomorphism: each listed letter is replaced by its word, and the others stay.
    pub fn image(&self, images: &[(&str, &[&str])]) -> Result<Automaton, Error> {
        self.mapped(&images_of(images)?)
    }

    /// The inverse image: the words over the listed letters whose images it accepts.
    pub fn preimage(&self, images: &[(&str, &[&str])], budget: &Budget) -> Result<Automaton, Error> {
        self.unmapped(&images_of(images)?, budget)
    }

    pub(crate) fn mapped(&self, images: &Images) -> Result<Automaton, Error> {
        let mut of: Vec<Option<&[String]>> = vec![None; self.letters.len()];
        for (letter, image) in images {
            let unknown = || Error::UnknownLetter(letter.clone());
            of[self.letter(letter).ok_or_else(unknown)?.index()] = Some(image);
        }
        let mut letters = Names::default();
        let mut spell = |name: &str| Letter::at(letters.intern(name));
        let words: Vec<Vec<Letter>> = (self.letters.iter().zip(of))
            .map(|(own, image)| match image {
                Some(image) => image.iter().map(|name| spell(name)).collect(),
                None => vec![spell(own)],
            })
            .collect();
        let mut sketch = Sketch { letters: Arc::new(letters), moves: Vec::new(), ..self.sketch() };
        for step in self.moves() {
            let word = step.label.map_or(&[][..], |letter| &words[letter.index()]);
            let mut from = step.from;
            for &letter in &word[..word.len().saturating_sub(1)] {
                let between = sketch.add_state(self.state_name(step.from), false);
                sketch.add_move(std::mem::replace(&mut from, between), Some(letter), between);
            }
            sketch.add_move(from, word.last().copied(), step.to);
            check_size(sketch.accepting.len() - self.states().len(), 0)?;
        }
        Ok(sketch.finish_renaming())
    }

    pub(crate) fn unmapped(&self, images: &Images, budget: &Budget) -> Result<Automaton, Error> {
        let mut letters = Names::default();
        let mut sketch = Sketch { moves: Vec::new(), ..self.sketch() };
        let mut subsets = Subsets::new(self);
        for state in self.states() {
            let own = subsets.closure_of(&[state], budget)?;
            sketch.accepting[state.index()] = subsets.accepts(own);
            for (letter, image) in images {
                let label = Some(Letter::at(letters.intern(letter)));
                let Some(word) = image.iter().map(|name| self.letter(name)).collect::<Option<Vec<_>>>() else {
                    continue;
                };
                let reached = word.iter().try_fold(own, |set, &read| subsets.step(set, read, budget))?;
                budget.spend(1 + word.len() + subsets.members(reached).len())?;
                subsets.members(reached).iter().for_each(|&to| sketch.add_move(state, label, State(to)));
                check_size(0, sketch.moves.len())?;
            }
        }
        Ok(Sketch { letters: Arc::new(letters), ..sketch }.finish())
    }
}
