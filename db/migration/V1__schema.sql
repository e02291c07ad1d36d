create table site_setting (
  name varchar(50) primary key,
  content varchar(200) not null
);

create table account (
  id varchar(20) primary key,
  name varchar(100) not null,
  -- The name without case or look-alike forms, so that nobody can pass for somebody else.
  name_key varchar(400) not null unique,
  password_hash varchar(200) not null,
  administrator boolean not null,
  disabled boolean not null,
  created_at timestamp with time zone not null
);

create table api_token (
  id varchar(20) primary key,
  account_id varchar(20) not null references account (id),
  token_hash varchar(64) not null unique,
  created_at timestamp with time zone not null
);

create table strategy (
  id varchar(20) primary key,
  account_id varchar(20) not null references account (id),
  duel varchar(30) not null,
  name varchar(200) not null,
  version_number integer not null,
  language varchar(20) not null,
  source bytea not null,
  reacts boolean not null,
  published boolean not null,
  created_at timestamp with time zone not null,
  unique (account_id, duel, name, version_number)
);

-- What is in an author's editor, with the outcome of its last trial.
create table draft (
  account_id varchar(20) primary key references account (id),
  content bytea not null
);

-- Instances with an address of their own. The id is a hash of the name and the content.
create table shared_instance (
  id varchar(20) primary key,
  name varchar(200) not null,
  content bytea not null,
  size_in_bytes integer not null,
  created_at timestamp with time zone not null
);

create table tournament (
  id varchar(20) primary key,
  name varchar(200) not null,
  host_id varchar(20) references account (id),
  duel varchar(30) not null,
  format varchar(20) not null,
  rounds integer not null,
  swiss_stages integer not null,
  entries_each integer not null,
  listed boolean not null,
  join_code varchar(10) not null unique,
  seed bigint not null,
  salt varchar(32) not null,
  seed_chosen boolean not null,
  deadline timestamp with time zone,
  status varchar(10) not null,
  trouble varchar(1000),
  stage integer not null,
  jobs_left integer not null,
  matches_planned bigint not null,
  matches_played bigint not null,
  -- Rises with every change, so that a page can tell when to redraw.
  revision bigint not null,
  created_at timestamp with time zone not null
);

create index tournament_by_age on tournament (created_at);

create table tournament_instance (
  tournament_id varchar(20) not null references tournament (id),
  place integer not null,
  name varchar(200) not null,
  summary varchar(200) not null,
  -- The generator's settings, for an instance that is drawn from the seed and secret until the start.
  recipe varchar(300),
  content bytea not null,
  primary key (tournament_id, place)
);

create table entry (
  tournament_id varchar(20) not null references tournament (id),
  -- From the start on, these run from 0 without a gap, and are the engine's indexes.
  place integer not null,
  -- The place that it was first given, by which the API knows it for good.
  id integer not null,
  name varchar(300) not null,
  built_in varchar(50),
  strategy_id varchar(20) references strategy (id),
  account_id varchar(20) references account (id),
  reacts boolean not null,
  -- The exact sums so far, and the row of the standings that they give, as JSON.
  tally bytea,
  standing varchar(1000),
  swiss_points double precision,
  stage_reached integer,
  primary key (tournament_id, place)
);

create table match_result (
  tournament_id varchar(20) not null references tournament (id),
  first_place integer not null,
  second_place integer not null,
  stage integer not null,
  instance_place integer not null,
  first_points double precision not null,
  second_points double precision not null,
  first_expected double precision not null,
  second_expected double precision not null,
  first_faults integer not null,
  second_faults integer not null,
  primary key (tournament_id, first_place, second_place, stage, instance_place)
);

create table finished_job (
  tournament_id varchar(20) not null references tournament (id),
  stage integer not null,
  place integer not null,
  primary key (tournament_id, stage, place)
);

create table tape (
  tournament_id varchar(20) not null references tournament (id),
  label varchar(60) not null,
  content bytea not null,
  primary key (tournament_id, label)
);

create table run_log (
  tournament_id varchar(20) not null references tournament (id),
  entry_place integer not null,
  label varchar(60) not null,
  faulty boolean not null,
  content bytea not null,
  primary key (tournament_id, entry_place, label)
);

-- As db-scheduler needs it.
create table scheduled_tasks (
  task_name varchar(100) not null,
  task_instance varchar(100) not null,
  task_data bytea,
  execution_time timestamp with time zone not null,
  picked boolean not null,
  picked_by varchar(200),
  last_success timestamp with time zone,
  last_failure timestamp with time zone,
  consecutive_failures integer,
  last_heartbeat timestamp with time zone,
  version bigint not null,
  priority smallint,
  primary key (task_name, task_instance)
);

create index scheduled_tasks_by_time on scheduled_tasks (execution_time);
