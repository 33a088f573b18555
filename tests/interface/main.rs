//! The derive and the lexer's methods, as a user's program sees them. One binary links sooner.

mod manual;
