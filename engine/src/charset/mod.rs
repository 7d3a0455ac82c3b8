//! Sets of characters, and how one terminal stands for many.
//!
//! The algorithms take different terminals to be disjoint. So the classes and characters of a file are first split into
//! *atoms*: the coarsest disjoint sets of which each of them is a union. Each atom is one terminal, however large it is.
//!
//! A terminal carries its set in its name, so that the set survives every conversion: `a` for one character, and a
//! canonical class such as `[b-df-z]` or `[^"]` for more. Only a class with a range or a `^` is such a name. Any other,
//! such as `[CLS]`, is a token like `id`.
//!
//! | to | use | cost |
//! |---|---|---|
//! | read a class or a pattern | [`notation`] | linear |
//! | split sets into atoms | [`Atoms::of`] | the number of sets times that of their ranges, at worst |
//! | make two models' terminals comparable | [`alphabets`] | the product of their numbers of sets |
//! | get a terminal's set | [`CharSet::of_name`] | linear in the name |

pub mod alphabets;
mod atoms;
pub mod notation;

pub use atoms::Atoms;
pub use notation::Escapes;

use std::ops::Range;

/// The surrogates are no characters. Places leave them out, so that a set has one spelling.
const SURROGATES: Range<u32> = 0xD800..0xE000;
const GAP: u32 = SURROGATES.end - SURROGATES.start;
const END: u32 = char::MAX as u32 + 1 - GAP;

fn place_of(c: char) -> u32 {
    if u32::from(c) < SURROGATES.start { c.into() } else { u32::from(c) - GAP }
}

fn char_at(place: u32) -> char {
    char::from_u32(if place < SURROGATES.start { place } else { place + GAP }).unwrap_or(char::MAX)
}

/// Runs of places, in order, of which no two meet.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CharSet(Vec<Range<u32>>);

impl CharSet {
    /// From the first and last character of each range, in any order.
    pub fn of_ranges(ranges: impl IntoIterator<Item = [char; 2]>) -> Self {
        Self::of_runs(ranges.into_iter().map(|[first, last]| place_of(first)..place_of(last) + 1).collect())
    }

    fn of_runs(mut runs: Vec<Range<u32>>) -> Self {
        runs.retain(|run| !run.is_empty());
        runs.sort_unstable_by_key(|run| run.start);
        runs.dedup_by(|next, earlier| {
            let meets = next.start <= earlier.end;
            if meets {
                earlier.end = earlier.end.max(next.end);
            }
            meets
        });
        Self(runs)
    }

    pub fn single(c: char) -> Self {
        Self::of_ranges([[c, c]])
    }

    pub fn union<'a>(sets: impl IntoIterator<Item = &'a Self>) -> Self {
        Self::of_runs(sets.into_iter().flat_map(|set| set.0.iter().cloned()).collect())
    }

    pub fn complement(&self) -> Self {
        let starts = [0].into_iter().chain(self.0.iter().map(|run| run.end));
        let ends = self.0.iter().map(|run| run.start).chain([END]);
        Self::of_runs(starts.zip(ends).map(|(start, end)| start..end).collect())
    }

    /// The first and last character of each range, in order.
    pub fn ranges(&self) -> impl Iterator<Item = [char; 2]> {
        self.0.iter().map(|run| [char_at(run.start), char_at(run.end - 1)])
    }

    pub fn chars(&self) -> impl Iterator<Item = char> {
        self.0.iter().cloned().flatten().map(char_at)
    }

    pub fn size(&self) -> usize {
        self.0.iter().map(Range::len).sum()
    }

    pub fn contains(&self, c: char) -> bool {
        let place = place_of(c);
        self.0.get(self.0.partition_point(|run| run.end <= place)).is_some_and(|run| run.start <= place)
    }

    /// A member to show in a word: as readable as any.
    pub fn sample(&self) -> Option<char> {
        let mut readable = ('a'..='z').chain('0'..='9').chain('A'..='Z').chain('!'..='~').chain([' ']);
        let printable = || self.chars().find(|c| !c.is_control() && !c.is_whitespace());
        readable.find(|&c| self.contains(c)).or_else(printable).or_else(|| self.chars().next())
    }

    /// Whether it is large enough to be a terminal of its own, with a class for a name.
    fn has_range(&self) -> bool {
        self.0.iter().any(|run| run.len() > 2)
    }

    /// The name of the terminal that stands for it.
    pub fn name(&self) -> String {
        if self.size() == 1 { self.chars().collect() } else { self.class(Escapes::Backslash) }
    }

    /// The set of a terminal that stands for several characters.
    pub fn of_class_name(name: &str) -> Option<Self> {
        if !(name.starts_with('[') && name.ends_with(']') && name.contains(['-', '^'])) {
            return None;
        }
        Self::parse(name, Escapes::Backslash).ok().filter(|set| set.has_range() && set.name() == name)
    }

    /// The set of a terminal, unless that is a token.
    pub fn of_name(name: &str) -> Option<Self> {
        let mut characters = name.chars();
        match (characters.next(), characters.next()) {
            (Some(only), None) => Some(Self::single(only)),
            _ => Self::of_class_name(name),
        }
    }
}

/// The terminal as a class, if it is a set, or a character that no quotes can hold.
pub fn class_for(name: &str, escapes: Escapes) -> Option<String> {
    // Printers ask for every move, so the usual letter must not cost a set.
    if matches!(name.as_bytes(), [b' '..=b'~']) {
        return None;
    }
    let set = CharSet::of_name(name)?;
    (set.size() > 1 || name.contains(char::is_control)).then(|| set.class(escapes))
}

/// The terminal as it could stand in a text: for a set, one of its characters.
pub fn example_of(name: &str) -> String {
    CharSet::of_class_name(name).and_then(|set| set.sample()).map_or_else(|| name.into(), String::from)
}
