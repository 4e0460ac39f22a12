//! Walks a certificate's graph with petgraph, and prints the longest chain of premises under each
//! theorem.
//!
//! `cargo run --example longest_path -- certs/typing.cert`

use std::error::Error;
use std::iter::successors;
use std::{env, fs};

use certcheck::petgraph::algo::toposort;
use certcheck::{Certificate, Options};

fn main() -> Result<(), Box<dyn Error>> {
    let path = env::args_os().nth(1).ok_or("usage: longest_path FILE")?;
    let certificate = Certificate::read(fs::read(path)?, &Options::default())?;
    println!("{}", certificate.report().verdict());

    let graph = certificate.graph();
    let mut heights = vec![0; graph.node_count()];
    for node in toposort(&graph, None).expect("a certificate has no cycle").into_iter().rev() {
        let below = graph.neighbors(node).map(|premise| heights[premise.index()]).max();
        heights[node.index()] = 1 + below.unwrap_or(0);
    }
    for claim in certificate.claims() {
        println!("{}: {}", claim.name().escape_debug(), claim.judgment());
        let highest = |&node: &_| graph.neighbors(node).max_by_key(|next| heights[next.index()]);
        for step in successors(Some(claim.step().index()), highest).map(|node| graph[node]) {
            let rule = step.rule();
            println!(
                "  {:10} {}",
                rule.as_ref().map_or("sorry", |rule| rule.name()),
                step.judgment()
            );
        }
    }
    Ok(())
}
