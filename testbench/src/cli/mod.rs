//! The command line.

mod commands;
mod evidence;
mod faults;
mod files;
mod findings;
mod flags;
mod junit;
mod list;
mod matrix;
mod plot;
mod plot_demonstration;
mod plot_report;
mod random;
mod replay;
mod replay_report;
mod run;
mod run_report;
mod show;
mod terminal;

pub(crate) use commands::main;
