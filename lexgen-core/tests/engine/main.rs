//! Tests of the engine, against definitions and against regex-automata. One binary links sooner.

mod alphabet;
mod automata;
mod chart;
mod context;
mod derivatives;
mod foreign;
mod groups;
mod laziness;
mod lexing;
mod library;
mod perl;
mod reading;
mod recursion;
mod support;
mod swallowing;
mod tree;
