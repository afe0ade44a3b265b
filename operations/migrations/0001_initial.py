import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('registers', '0001_initial'),
        ('stations', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='Answer',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('user', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('key', models.TextField()),
                ('request', models.TextField()),
                ('entries', models.JSONField(default=list)),
                ('refusals', models.JSONField(default=list)),
                ('given_at', models.DateTimeField(db_index=True)),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('user', 'key'), name='one_answer_for_a_key')],
            },
        ),
        migrations.CreateModel(
            name='Checkpoint',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('station', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='stations.station')),
                ('seq', models.PositiveBigIntegerField()),
                ('state', models.TextField()),
                ('mac', models.TextField()),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('station', 'seq'), name='one_checkpoint_for_an_entry')],
            },
        ),
        migrations.CreateModel(
            name='Deadline',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('station', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='stations.station')),
                ('key', models.TextField()),
                ('seconds', models.PositiveIntegerField()),
                ('due', models.DateTimeField()),
                ('steady_due', models.FloatField()),
                ('boot', models.TextField()),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('station', 'key'), name='one_deadline_for_a_timer')],
            },
        ),
        migrations.CreateModel(
            name='Firing',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('at', models.DateTimeField(db_index=True)),
                ('late_seconds', models.FloatField()),
            ],
        ),
        migrations.CreateModel(
            name='LoggerDraft',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('user', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('station', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to='stations.station')),
                ('name', models.TextField()),
                ('encoded', models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name='LoggerEvent',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('station', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='stations.station')),
                ('at', models.DateTimeField()),
                ('kind', models.TextField()),
                ('name', models.TextField(blank=True)),
                ('active', models.BooleanField()),
                ('live', models.BooleanField()),
                ('received_at', models.DateTimeField()),
                ('source', models.TextField()),
            ],
            options={
                'indexes': [models.Index(fields=['station', 'at'], name='logged_by_time')],
                'constraints': [models.UniqueConstraint(fields=('station', 'kind', 'live', 'name', 'at', 'active'), name='logged_once')],
            },
        ),
        migrations.CreateModel(
            name='LoggerUpload',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('station', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='stations.station')),
                ('by', models.TextField()),
                ('at', models.DateTimeField()),
                ('name', models.TextField()),
                ('sha256', models.TextField()),
                ('mapping', models.TextField()),
                ('kinds', models.TextField()),
                ('since', models.DateTimeField()),
                ('until', models.DateTimeField()),
                ('events', models.PositiveIntegerField()),
            ],
        ),
        migrations.CreateModel(
            name='Practice',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('user', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('station', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='stations.station')),
                ('exercise', models.CharField(blank=True, max_length=50)),
                ('source', models.TextField()),
                ('set_at', models.CharField(max_length=100)),
                ('secret', models.CharField(max_length=64)),
                ('speed', models.PositiveSmallIntegerField()),
                ('now', models.DateTimeField()),
                ('saved_at', models.DateTimeField()),
                ('states', models.JSONField(default=dict)),
                ('record', models.JSONField(default=dict)),
                ('version', models.PositiveIntegerField(default=0)),
                ('once', models.CharField(blank=True, max_length=64)),
                ('started_at', models.DateTimeField()),
                ('ended_at', models.DateTimeField(null=True)),
                ('faults', models.PositiveSmallIntegerField(default=0)),
                ('hints', models.PositiveSmallIntegerField(default=0)),
                ('completed', models.BooleanField(default=False)),
            ],
            options={
                'ordering': ['-pk'],
            },
        ),
    ]
