-- A duel between two players, or a room. A player is written as its kind and its id, such as "person-x".
create table live_game (
  id varchar(20) primary key,
  room boolean not null,
  name varchar(200) not null,
  host varchar(60) not null,
  duel varchar(30) not null,
  instance bytea not null,
  -- Whether the instance was drawn for this game alone.
  fresh boolean not null,
  rounds integer not null,
  -- For a move; 0 without a clock.
  seconds integer not null,
  wants_rating boolean not null,
  unrated_because varchar(400),
  listed boolean not null,
  join_code varchar(10) unique,
  seed bigint not null,
  status varchar(10) not null,
  rounds_played integer not null,
  deadline timestamp with time zone,
  -- What was left on the clock, while it is paused.
  paused_millis bigint,
  ending varchar(400),
  rematch_id varchar(20),
  created_at timestamp with time zone not null,
  changed_at timestamp with time zone not null
);

create index live_game_by_status on live_game (status);
create index live_game_by_host on live_game (host);

create table live_seat (
  game_id varchar(20) not null references live_game (id),
  place integer not null,
  player varchar(60) not null,
  name varchar(300) not null,
  points double precision not null,
  played integer not null,
  -- Rounds in a row.
  missed integer not null,
  removed boolean not null,
  result double precision,
  rating_before double precision,
  rating_after double precision,
  primary key (game_id, place)
);

create index live_seat_by_player on live_seat (player);

create table live_turn (
  game_id varchar(20) not null references live_game (id),
  round_index integer not null,
  place integer not null,
  -- With spaces between, in a duel that is played step by step.
  steps varchar(4000) not null,
  move varchar(20000),
  decided boolean not null,
  -- These three are set when the round ends.
  state bigint,
  score double precision,
  expected double precision,
  primary key (game_id, round_index, place)
);

create table rating (
  duel varchar(30) not null,
  player varchar(60) not null,
  name varchar(300) not null,
  rating double precision not null,
  deviation double precision not null,
  volatility double precision not null,
  games integer not null,
  rated_at timestamp with time zone not null,
  primary key (duel, player)
);
