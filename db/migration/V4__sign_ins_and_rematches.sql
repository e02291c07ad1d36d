-- Browsers that have signed in, so that a restart of the server signs nobody out of a live game.
create table sign_in (
  secret_hash varchar(64) primary key,
  account_id varchar(20) not null references account (id),
  stamp varchar(64) not null,
  created_at timestamp with time zone not null
);

-- To find the game after which a rematch was offered.
create index live_game_by_rematch on live_game (rematch_id);
