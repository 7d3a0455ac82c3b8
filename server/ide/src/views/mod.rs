//! Answers that are more than a sentence, as [`Block`]s that a terminal, a floating window or the preview can show.
//!
//! An editor puts a [`Question`] to [`Document::view`](crate::Document::view), in `question`. That gets its blocks from
//! `overview`, `tables` and `pictures`, or from one of the [`crate::reports`] that the commands print. `text` lays
//! blocks out for a terminal.
//!
//! The overview is made anew at each edit, so it never searches and cuts every part short. The others are made on
//! request, are as large as their subject, and may take a few budgets.

mod blocks;
mod overview;
pub mod pictures;
mod question;
pub mod tables;
mod text;

pub use blocks::{Block, Cell, Medium, Part};
pub use pictures::{Drawing, PictureFormat, Subject};
pub use question::{Question, View, WordView};
pub use tables::Table;
