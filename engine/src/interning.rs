//! Tables that number distinct things in order of first appearance. Each keeps all its items in one allocation.

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::graph::Lists;

/// An open-addressed index of items that are stored elsewhere. A slot has its hash, so growing reads no item.
#[derive(Clone, Debug, Default)]
pub(crate) struct Slots {
    slots: Vec<Slot>,
    len: u32,
}

#[derive(Clone, Copy, Debug, Default)]
struct Slot {
    hash: u32,
    /// One more than the item's number, or 0 if the slot is free.
    ordinal: u32,
}

#[inline]
pub(crate) fn hash_of(item: impl Hash) -> u32 {
    FxBuildHasher.hash_one(item) as u32
}

impl Slots {
    #[inline]
    pub fn find(&self, hash: u32, is_it: impl Fn(usize) -> bool) -> Option<usize> {
        let mask = self.slots.len().checked_sub(1)?;
        let mut at = hash as usize;
        loop {
            let slot = self.slots[at & mask];
            let number = (slot.ordinal as usize).checked_sub(1)?;
            if slot.hash == hash && is_it(number) {
                return Some(number);
            }
            at = at.wrapping_add(1);
        }
    }

    /// Numbers an item that [`Self::find`] did not find.
    pub fn add(&mut self, hash: u32) -> usize {
        if 2 * self.len as usize >= self.slots.len() {
            self.reserve(self.slots.len().max(8));
        }
        self.len += 1;
        self.place(Slot { hash, ordinal: self.len });
        self.len as usize - 1
    }

    /// Makes room for so many items in all.
    pub fn reserve(&mut self, items: usize) {
        let size = (2 * items).next_power_of_two().max(self.slots.len());
        let old = std::mem::replace(&mut self.slots, vec![Slot::default(); size]);
        old.into_iter().filter(|slot| slot.ordinal != 0).for_each(|slot| self.place(slot));
    }

    fn place(&mut self, slot: Slot) {
        let mask = self.slots.len() - 1;
        let mut at = slot.hash as usize & mask;
        while self.slots[at].ordinal != 0 {
            at = (at + 1) & mask;
        }
        self.slots[at] = slot;
    }
}

/// A list of strings.
#[derive(Clone, Debug, Default)]
pub(crate) struct Strings {
    text: String,
    ends: Vec<u32>,
}

impl Strings {
    pub fn push(&mut self, string: &str) -> usize {
        self.text += string;
        self.ends.push(self.text.len() as u32);
        self.ends.len() - 1
    }

    #[inline]
    pub fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start as usize..self.ends[index] as usize]
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|index| self.get(index))
    }

    /// The same strings, where each repeat of an earlier one has a number after it.
    pub fn made_distinct(&self) -> Names {
        let mut names = Names::default();
        let mut counters: FxHashMap<&str, usize> = FxHashMap::default();
        for wish in self.iter() {
            let wanted = names.len();
            if names.intern(wish) != wanted {
                let counter = counters.entry(wish).or_insert(1);
                while names.len() == wanted {
                    *counter += 1;
                    names.intern(&format!("{wish}_{counter}"));
                }
            }
        }
        names
    }
}

impl<S: AsRef<str>> FromIterator<S> for Strings {
    fn from_iter<I: IntoIterator<Item = S>>(strings: I) -> Self {
        let mut all = Self::default();
        for string in strings {
            all.push(string.as_ref());
        }
        all
    }
}

/// Distinct names.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    strings: Strings,
    slots: Slots,
}

impl Names {
    pub fn intern(&mut self, name: &str) -> usize {
        let hash = hash_of(name);
        self.slots.find(hash, |known| self.name(known) == name).unwrap_or_else(|| {
            self.strings.push(name);
            self.slots.add(hash)
        })
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.slots.find(hash_of(name), |known| self.name(known) == name)
    }

    #[inline]
    pub fn name(&self, index: usize) -> &str {
        self.strings.get(index)
    }

    pub fn len(&self) -> usize {
        self.strings.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.strings.iter()
    }

    pub fn into_strings(self) -> Strings {
        self.strings
    }
}

/// Distinct lists of numbers.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sequences {
    pub lists: Lists<u32>,
    slots: Slots,
}

impl Sequences {
    pub fn intern(&mut self, list: &[u32]) -> usize {
        let hash = hash_of(list);
        self.slots.find(hash, |known| &self.lists[known] == list).unwrap_or_else(|| {
            self.lists.push(list.iter().copied());
            self.slots.add(hash)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_keep_their_numbers_as_the_table_grows() {
        let mut names = Names::default();
        assert_eq!(names.find(""), None);
        assert!((0..1000).chain(0..1000).all(|number| names.intern(&number.to_string()) == number));
        assert_eq!((names.len(), names.name(407), names.find("1000")), (1000, "407", None));
    }

    #[test]
    fn repeats_are_numbered_past_what_is_taken() {
        let wishes: Strings = ["q", "q_2", "q", "q"].into_iter().collect();
        assert_eq!(wishes.made_distinct().iter().collect::<Vec<_>>(), ["q", "q_2", "q_3", "q_4"]);
    }
}
