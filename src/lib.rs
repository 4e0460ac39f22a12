//! A checker of derivation certificates for the call-by-value λ-calculus.
